<?php

declare(strict_types=1);

namespace ValidatedFormKit;

use Illuminate\Contracts\Http\Kernel;
use Illuminate\Support\ServiceProvider;
use Illuminate\Validation\Factory;
use Illuminate\View\Compilers\BladeCompiler;
use Illuminate\View\Middleware\ShareErrorsFromSession;
use ValidatedFormKit\Console\InspectCommand;
use ValidatedFormKit\Rules\MatchesRecord;
use ValidatedFormKit\Script\ScriptFiles;
use ValidatedFormKit\Script\ScriptTag;
use ValidatedFormKit\View\LastPost;
use ValidatedFormKit\View\ValidatedForm;

final class ValidatedFormServiceProvider extends ServiceProvider
{
    private const CONFIG = __DIR__ . '/../config/validated-form.php';

    public function register(): void
    {
        $this->mergeConfigFrom(self::CONFIG, 'validated-form');
    }

    public function boot(): void
    {
        $this->publishes([self::CONFIG => $this->app->configPath('validated-form.php')], 'validated-form-config');
        // An application that serves no pages may still want `matches_record`.
        if ($this->app->bound(Kernel::class)) {
            $this->loadRoutesFrom(__DIR__ . '/../routes/live.php');
            $this->loadRoutesFrom(__DIR__ . '/../routes/script.php');
        }
        if ($this->app->runningInConsole() && ($script = ScriptFiles::find())) {
            $this->publishes([$script->folder => public_path($script->path())], 'validated-form-script');
        }
        $this->commands([InspectCommand::class]);
        $this->loadViewsFrom(__DIR__ . '/../resources/views', 'validated-form-kit');

        $this->callAfterResolving('blade.compiler', function (BladeCompiler $blade): void {
            $blade->component(ValidatedForm::class, 'validated-form');
            $blade->directive(
                'validatedFormScript',
                fn (string $nonce) => '<?php echo \\' . ScriptTag::class . "::ofKit($nonce); ?>",
            );
        });

        $this->callAfterResolving('validator', function (Factory $validator): void {
            $rule = new MatchesRecord();
            $validator->extend('matches_record', $rule->passes(...), MatchesRecord::MESSAGE);
            $validator->replacer('matches_record', $rule->fillMessage(...));
        });

        // This middleware is made once the session has started, on every route whose errors can be shown.
        $this->app->resolving(ShareErrorsFromSession::class, fn () => LastPost::remember($this->app['request']));
    }
}
