<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Entries;

use Closure;
use Illuminate\Foundation\Http\Middleware\TransformsRequest;
use Illuminate\Routing\MiddlewareNameResolver;
use Illuminate\Support\Arr;
use Illuminate\Support\Str;
use ReflectionFunction;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Reader\Services;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Template;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;

/**
 * Reads what comes before an action: a middleware, and the controller's constructor with the middleware that it names.
 *
 * @internal
 */
final class SetUp
{
    public static function middleware(string|Closure $middleware, Reading $reading): void
    {
        $class = is_string($middleware) ? $middleware : null;
        $handle = $class
            ? Functions::ownMethod($class, method_exists($class, 'handle') ? 'handle' : '__invoke')
            : new ReflectionFunction($middleware);
        if ($handle === null || Functions::isFrameworks($handle)) {
            return;
        }
        $outer = [$reading->wantsValues, $reading->isSettingUp];
        $reading->begin(wantsValues: false, isSettingUp: true);
        $instance = $class ? new Instance($class) : null;
        $instance && Services::construct($instance, $reading);
        $unknown = new Varying(Functions::deedOf($handle, 'reads what it is given as it runs'));
        $arguments = array_pad([Handle::Request, Handle::Next], $handle->getNumberOfParameters(), $unknown);
        Functions::enter($handle, $instance, $arguments, $reading);
        // What is validated here may be meant for other actions, and an exit here ends a post that is refused.
        [$reading->checks, $reading->doubt] = [[], null];
        $reading->begin(...$outer);
    }

    /** @param class-string $class */
    public static function controller(string $class, Reading $reading): Instance
    {
        $controller = new Instance($class);
        $reading->begin(wantsValues: true, isSettingUp: true);
        $reading->known['middleware'] = self::named(...);
        Services::construct($controller, $reading);
        unset($reading->known['middleware']);
        $reading->checks = [];
        if ($caller = Functions::ownMethod($class, 'callAction')) {
            $reading->doubt ??= Functions::deedOf($caller, 'takes the place of the framework\'s own');
        }

        return $controller;
    }

    /** `$this->middleware()`. It is taken to be for every action. */
    private static function named(Call $call): Unknown
    {
        $reading = $call->scope->reading;
        $router = $reading->app['router'];
        $doubt = $reading->doubt;
        foreach (array_merge(...array_map(Choice::optionsOf(...), Arr::wrap($call->argument(0)))) as $given) {
            // Only a middleware's parameters may be unknown, as in `'can:' . $ability`.
            $name = $given instanceof Template ? Str::before($given->text, ':') : $given;
            if ($given instanceof Callback) {
                Functions::call($given, [Handle::Request, Handle::Next], $call);
            } elseif (! is_string($name) || str_contains($name, Template::GAP)) {
                $doubt ??= $call->reason('the name of a middleware is worked out');
            } else {
                $groups = $router->getMiddlewareGroups();
                $named = MiddlewareNameResolver::resolve($name, $router->getMiddleware(), $groups);
                array_map(fn (mixed $one) => self::ofController($one, $call), Arr::wrap($named));
            }
        }
        $reading->doubt = $doubt;

        return $call->scope->opaque($call->node);
    }

    private static function ofController(string|Closure $middleware, Call $call): void
    {
        $middleware = is_string($middleware) ? Str::before($middleware, ':') : $middleware;
        if (is_a($middleware, TransformsRequest::class, true)) {
            $reason = $call->reason('a middleware of the controller changes it');
            $call->scope->reading->change(FieldSet::all()->because($reason));
        } else {
            self::middleware($middleware, $call->scope->reading);
        }
    }
}
