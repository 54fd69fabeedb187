<?php

namespace Tests;

use Illuminate\Support\Facades\Route;

/** For tests that write the application's code themselves. */
abstract class CodeCase extends AppCase
{
    private const IMPORTS = 'use Illuminate\Http\Request, Illuminate\Foundation\Http\FormRequest, Example\User,
        Illuminate\Support\Arr, Illuminate\Support\Str, Illuminate\Validation\Rule, Illuminate\Support\Facades\DB,
        Illuminate\Support\Facades\Cache, Illuminate\Support\Facades\Validator, Illuminate\Validation\Rules\File,
        Illuminate\Validation\ValidationException;';

    /** Loads code from a file and a namespace of its own, and gives that namespace. */
    protected static function load($code): string
    {
        $namespace = 'Code' . bin2hex(random_bytes(6));
        $file = getenv('EXAMPLE_FOLDER') . "/storage/$namespace.php";
        file_put_contents($file, "<?php namespace $namespace; " . self::IMPORTS . "\n$code");
        require $file;

        return $namespace;
    }

    /** Routes to the code's class `Action`, and gives the page of a form for that. */
    protected function pageFor($code, $setUp = null, $attributes = ''): string
    {
        $namespace = self::load($code);
        $this->setUpApp = function ($app) use ($namespace, $setUp, $attributes) {
            config(['limits' => ['title' => 5, 'name' => 'email']]);
            $setUp && $setUp($app, $namespace);
            Route::post('/code/{user}', "$namespace\Action")->middleware('web')->name('code.store');
            Route::get('/code', function () use ($attributes) {
                session(['answer' => 'sesame']);
                cache(['answer' => 'sesame']);
                $view = storage_path('views/code-' . md5($attributes) . '.blade.php');
                file_put_contents($view, "<x-validated-form action=\"/code/1\" $attributes></x-validated-form>");

                return view()->file($view);
            })->middleware('web');
        };

        return $this->page('/code');
    }

    /** By field, the page's rules as one text. A live check is `remote`. */
    protected static function spell($html): array
    {
        $spell = fn ($rules) => implode('|', preg_replace('/^remote:.*/', 'remote', $rules));

        return array_map($spell, self::rulesIn($html));
    }
}
