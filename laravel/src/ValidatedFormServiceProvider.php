<?php

declare(strict_types=1);

namespace ValidatedFormKit;

use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Support\ServiceProvider;
use Illuminate\Validation\Factory;
use Illuminate\View\Compilers\BladeCompiler;
use ValidatedFormKit\Rules\MatchesRecord;
use ValidatedFormKit\View\LastPost;
use ValidatedFormKit\View\ValidatedForm;

final class ValidatedFormServiceProvider extends ServiceProvider
{
    public function boot(): void
    {
        $this->loadViewsFrom(__DIR__ . '/../resources/views', 'validated-form-kit');

        $this->callAfterResolving('blade.compiler', function (BladeCompiler $blade): void {
            $blade->component(ValidatedForm::class, 'validated-form');
        });

        $this->callAfterResolving('validator', function (Factory $validator): void {
            $rule = new MatchesRecord();
            $validator->extend('matches_record', $rule->passes(...), MatchesRecord::MESSAGE);
            $validator->replacer('matches_record', $rule->fillMessage(...));
        });

        $this->app->resolving(FormRequest::class, fn () => LastPost::remember($this->app['request']));
    }
}
