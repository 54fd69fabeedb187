<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Contracts\Http\Kernel;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Http\Request;
use Illuminate\Routing\Middleware\SubstituteBindings;
use Illuminate\Routing\Route;
use Illuminate\Support\Arr;
use Illuminate\Support\Str;
use ReflectionAttribute;
use ReflectionClass;
use ReflectionMethod;
use ReflectionNamedType;
use ValidatedFormKit\Internals;

/**
 * Where a form is posted: an empty request to its action, and the route that would take it.
 *
 * @internal
 */
final class Destination
{
    public readonly Request $request;

    public readonly ?Route $route;

    /** Whether any code has asked the request for its route. */
    public bool $wasRouteRead = false;

    /** Whether the route's parameters are what they will be, with no more need of binding. */
    private bool $isBound = false;

    /** @var list<string|Closure>|null */
    private ?array $middleware = null;

    /** @param Route|null $route The route, where it is known without the action. */
    public function __construct(
        private readonly Application $app,
        string $action,
        public readonly string $method,
        ?Route $route = null,
    ) {
        $page = $app['request'];
        $server = array_intersect_key(
            $page->server->all(),
            array_flip(['SCRIPT_NAME', 'SCRIPT_FILENAME', 'REMOTE_ADDR']),
        );
        $this->request = Request::create(
            self::urlOf($action, $page),
            $method,
            [],
            $page->cookies->all(),
            [],
            $server,
        );
        $this->route = $route ? (clone $route)->bind($this->request) : $this->findRoute($page);
        $this->request->setUserResolver($page->getUserResolver());
        $this->request->setRouteResolver(function (): ?Route {
            $this->wasRouteRead = true;

            return $this->route;
        });
        if ($page->hasSession()) {
            $this->request->setLaravelSession($page->session());
        }
    }

    /**
     * For a route that no form is being drawn for.
     *
     * @param array<string, mixed> $parameters What its bindings would give.
     */
    public static function rehearsing(Application $app, Route $route, string $method, array $parameters): self
    {
        $destination = new self($app, '/' . ltrim(preg_replace('/\{.*?\}/', '1', $route->uri()), '/'), $method, $route);
        foreach ($parameters as $name => $value) {
            $destination->route->setParameter($name, $value);
        }
        $destination->isBound = true;

        return $destination;
    }

    /** The whole address that a browser on the page would send a form with this action to. */
    public static function urlOf(string $action, Request $page): string
    {
        return self::absolute(self::asSent($action), $page);
    }

    /** The same with another value for one parameter, which stands as `$text` in the path's segment number `$at`. */
    public function withParameter(string $name, mixed $value, int $at, string $text): self
    {
        $segments = array_replace(explode('/', trim($this->request->getPathInfo(), '/')), [$at => $text]);
        $url = $this->request->root() . '/' . implode('/', $segments) . '?' . $this->request->getQueryString();
        $other = new self($this->app, $url, $this->method, $this->route);
        foreach ([...$this->route->parameters(), $name => $value] as $key => $parameter) {
            $other->route->setParameter($key, $parameter);
        }
        $other->isBound = true;

        return $other;
    }

    /** @return class-string<FormRequest>|null */
    public function formRequestClass(): ?string
    {
        foreach ($this->route?->signatureParameters() ?? [] as $parameter) {
            $type = $parameter->getType();
            if ($type instanceof ReflectionNamedType && is_subclass_of($type->getName(), FormRequest::class)) {
                return $type->getName();
            }
        }

        return null;
    }

    /** Turns the route's parameters into models, if its middleware would. */
    public function bindModels(): void
    {
        if ($this->route && ! $this->isBound && $this->hasMiddleware(SubstituteBindings::class)) {
            $this->app['router']->substituteBindings($this->route);
            $this->app['router']->substituteImplicitBindings($this->route);
            $this->isBound = true;
        }
    }

    /** Without a form request, a precognitive request would check nothing, and pass. */
    public function answersPrecognition(string $formRequest): bool
    {
        return $this->formRequestClass() === $formRequest &&
            $this->hasMiddleware('Illuminate\Foundation\Http\Middleware\HandlePrecognitiveRequests');
    }

    public function hasMiddleware(string $class): bool
    {
        return array_filter($this->middleware(), fn (mixed $own) => is_a($own, $class, true)) !== [];
    }

    /**
     * The classes and closures that a post goes through. Those that a controller names in its constructor are not among
     * them, since it is never made: `SetUp` reads those.
     *
     * @return list<string|Closure>
     */
    public function middleware(): array
    {
        return $this->middleware ??= $this->gatherMiddleware();
    }

    /** @return class-string|null */
    public function controllerClass(): ?string
    {
        $uses = $this->route?->getAction('uses');
        $class = is_string($uses) && str_contains($uses, '@') ? Str::before($uses, '@') : null;

        return $class && class_exists($class) ? $class : null;
    }

    /** @return list<string|Closure> */
    private function gatherMiddleware(): array
    {
        // The kernel is asked first, as it is what tells the router of the groups.
        $global = Internals::get($this->app->make(Kernel::class), 'middleware') ?? [];
        $own = [];
        if ($this->route) {
            $route = clone $this->route;
            $route->computedMiddleware = [...$route->middleware(), ...$this->controllerMiddleware($route)];
            $own = $this->app['router']->gatherRouteMiddleware($route);
        }

        return array_map(
            fn (string|Closure $one) => is_string($one) ? Str::before($one, ':') : $one,
            array_values(array_filter([...$global, ...$own], fn ($one) => is_string($one) || $one instanceof Closure)),
        );
    }

    /** @return list<mixed> */
    private function controllerMiddleware(Route $route): array
    {
        $controller = $this->controllerClass() ?? '';
        $isRecent = (int) $this->app->version() > 10;
        $needsNoInstance =
            is_a($controller, 'Illuminate\Routing\Controllers\HasMiddleware', true) ||
            ($isRecent && class_exists($controller) && ! method_exists($controller, 'getMiddleware'));

        return $needsNoInstance ? $route->controllerMiddleware() : self::namedByAttributes($route, $controller);
    }

    /**
     * Those of `#[Middleware]`, on the action, its controller or a parent of that. Each counts for every action.
     *
     * @return list<mixed>
     */
    private static function namedByAttributes(Route $route, string $controller): array
    {
        $action = Str::after((string) ($controller ? $route->getAction('uses') : ''), '@');
        if (! method_exists($controller, $action)) {
            return [];
        }
        $lineage = [$controller, ...class_parents($controller)];
        $classes = array_map(fn (string $class) => new ReflectionClass($class), $lineage);

        return collect([new ReflectionMethod($controller, $action), ...array_values($classes)])
            ->flatMap(fn (ReflectionClass|ReflectionMethod $holder) => $holder->getAttributes())
            ->filter(fn (ReflectionAttribute $attribute) => class_basename($attribute->getName()) === 'Middleware')
            ->flatMap(fn (ReflectionAttribute $attribute) => Arr::wrap(Arr::first($attribute->getArguments())))
            ->all();
    }

    /** As a browser sends an address: trimmed, and with its spaces and other letters encoded. */
    private static function asSent(string $action): string
    {
        return preg_replace_callback('/[^!-~]+/', fn (array $found) => rawurlencode($found[0]), trim($action));
    }

    private static function absolute(string $action, Request $page): string
    {
        return match (true) {
            $action === '' || $action[0] === '#' => $page->fullUrl(),
            $action[0] === '?' => $page->url() . $action,
            str_starts_with($action, '//') => $page->getScheme() . ':' . $action,
            $action[0] === '/' => $page->getSchemeAndHttpHost() . $action,
            preg_match('/^https?:/i', $action) === 1 => $action,
            default => $page->getSchemeAndHttpHost() .
                preg_replace('~[^/]*$~', '', strtok($page->getRequestUri(), '?')) .
                $action,
        };
    }

    /** A copy is bound, since the router's own may be the route of the page that is being drawn. */
    private function findRoute(Request $page): ?Route
    {
        $routes = collect($this->app['router']->getRoutes()->get($this->method));
        $route = $routes->first(fn (Route $route) => ! $route->isFallback && $route->matches($this->request));
        $isElsewhere = $this->request->getHost() !== $page->getHost() && ! $route?->getDomain();

        return $route && ! $isElsewhere ? (clone $route)->bind($this->request) : null;
    }
}
