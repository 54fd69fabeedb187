<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Database\Events\QueryExecuted;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Http\Request;
use Illuminate\Routing\Route;
use Illuminate\Support\Facades\Facade;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Internals;
use WeakMap;

/**
 * Asks a form request for its rules and words, as if an empty form had been posted to its destination. Nothing is
 * authorized, prepared or validated.
 *
 * @internal
 */
final class DryRun
{
    private static ?Closure $onQuery = null;

    /** @var WeakMap<object, true>|null A listener cannot be taken off a dispatcher, so each gets just one. */
    private static ?WeakMap $dispatchers = null;

    /** @var array<string|int, mixed> */
    public readonly array $rules;

    /** @var array<string, mixed> */
    public readonly array $messages;

    /** @var array<string, mixed> */
    public readonly array $labels;

    /** @var list<array{source: string, parameter: string|null, frames: list<array<string, mixed>>}> */
    private array $readings = [];

    /** @param class-string<FormRequest> $class */
    public function __construct(
        private readonly Application $app,
        Destination $destination,
        public readonly string $class,
    ) {
        // The user is loaded now, so that this is not taken for a rule that is read from the database.
        $app['request']->user();
        self::asIfPosted($app, $destination, function () use ($app, $destination, $class): void {
            $destination->bindModels();
            $request = FormRequest::createFrom($destination->request, $app->build($class));
            $request->setContainer($app)->setRedirector($app['redirect']);
            $this->rules = method_exists($request, 'rules')
                ? $this->watchRules($request, $destination->request)
                : [];
            $this->messages = $request->messages();
            $this->labels = $request->attributes();
        });
    }

    /**
     * By file and line, what `rules()` read there: the request or the database. `$this->post` is the route's parameter,
     * and no reading, unless the input may have a field of that name.
     *
     * @param FieldSet $changed The fields that are set on the way to `rules()`.
     * @return array<string, array<int, string>>
     */
    public function readings(FieldSet $changed): array
    {
        $fields = $changed->with(FieldSet::of(array_keys($this->rules)));
        $found = [];
        foreach ($this->readings as ['source' => $source, 'parameter' => $parameter, 'frames' => $frames]) {
            foreach ($parameter === null || $fields->touches($parameter) ? $frames : [] as $frame) {
                $found[$frame['file'] ?? ''][$frame['line'] ?? 0] ??= $source;
            }
        }

        return $found;
    }

    /** Does some work while `request()` and the router speak of the post, and not of the page. */
    public static function asIfPosted(Application $app, Destination $destination, Closure $work): mixed
    {
        $page = $app['request'];
        $pageRoute = $app['router']->current();
        self::pretend($app, $destination->request, $destination->route);
        try {
            return $work();
        } finally {
            self::pretend($app, $page, $pageRoute);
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

    /**
     * The route's parameter that one of the request's own methods is reading as a property.
     *
     * @param list<array<string, mixed>> $frames
     */
    private static function parameterReadIn(array $frames, FormRequest $request): ?string
    {
        $name = null;
        foreach ($frames as $frame) {
            $isOwn = ($frame['object'] ?? null) === $request;
            if ($isOwn && in_array($frame['function'], ['__get', '__isset'], true)) {
                $name = $frame['args'][0];
            } elseif ($name !== null) {
                return $isOwn && $request->route()?->hasParameter($name) ? $name : null;
            }
        }

        return null;
    }

    /** @return array<string|int, mixed> */
    private function watchRules(FormRequest $request, Request $global): array
    {
        $note = function (string $source) use ($request): void {
            $frames = debug_backtrace();
            $parameter = self::parameterReadIn($frames, $request);
            $this->readings[] = ['source' => $source, 'parameter' => $parameter, 'frames' => $frames];
        };
        foreach ([$request, $global] as $watched) {
            $watched->headers = new WatchedHeaders($watched->headers->all());
            $watched->attributes = new WatchedAttributes($watched->attributes->all());
            $watched->headers->onRead = $watched->attributes->onRead = fn () => $note('the request');
        }
        self::$dispatchers ??= new WeakMap();
        if (! isset(self::$dispatchers[$this->app['events']])) {
            self::$dispatchers[$this->app['events']] = true;
            $this->app['events']->listen(QueryExecuted::class, static function (): void {
                self::$onQuery?->__invoke();
            });
        }
        self::$onQuery = fn () => $note('the database');
        try {
            return $this->app->call([$request, 'rules']);
        } finally {
            self::$onQuery = null;
            foreach ([$request, $global] as $watched) {
                $watched->headers->onRead = $watched->attributes->onRead = null;
            }
        }
    }
}
