<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Http\Request;
use Illuminate\Routing\Route;
use Illuminate\Support\Facades\Facade;
use ValidatedFormKit\Internals;

/**
 * Asks a form request for its rules and words, as if an empty form had been posted to its destination. Nothing is
 * authorized, prepared or validated.
 *
 * @internal
 */
final class DryRun
{
    /** @var array<string|int, mixed> */
    public readonly array $rules;

    /** @var array<string, mixed> */
    public readonly array $messages;

    /** @var array<string, mixed> */
    public readonly array $labels;

    /** @param class-string<FormRequest> $class */
    public function __construct(Application $app, Destination $destination, public readonly string $class)
    {
        self::asIfPosted($app, $destination, function () use ($app, $destination, $class): void {
            $destination->bindModels();
            $request = FormRequest::createFrom($destination->request, $app->build($class));
            $request->setContainer($app)->setRedirector($app['redirect']);
            $this->rules = method_exists($request, 'rules') ? $app->call([$request, 'rules']) : [];
            $this->messages = $request->messages();
            $this->labels = $request->attributes();
        });
    }

    /**
     * Does some work while `request()` and the router speak of the post, and not of the page. The session is left as it
     * was, since the real post needs what `rules()` may pull from it, such as a captcha's answer.
     */
    public static function asIfPosted(Application $app, Destination $destination, Closure $work): mixed
    {
        $page = $app['request'];
        $pageRoute = $app['router']->current();
        $stored = $page->hasSession() ? $page->session()->all() : null;
        self::pretend($app, $destination->request, $destination->route);
        try {
            return $work();
        } finally {
            self::pretend($app, $page, $pageRoute);
            if ($stored !== null && $stored !== $page->session()->all()) {
                $page->session()->flush();
                $page->session()->put($stored);
            }
        }
    }

    private static function pretend(Application $app, Request $request, ?Route $route): void
    {
        // Laravel gives each request that is bound its own resolver, in place of one that a middleware has set.
        $userResolver = $request->getUserResolver();
        $app->instance('request', $request);
        $request->setUserResolver($userResolver);
        Facade::clearResolvedInstance('request');
        Internals::set($app['router'], 'current', $route);
        Internals::set($app['router'], 'currentRequest', $request);
        if ($route) {
            $app->instance(Route::class, $route);
        }
    }
}
