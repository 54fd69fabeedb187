<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Foundation\Application;
use ReflectionClass;
use ReflectionFunction;
use ReflectionFunctionAbstract;
use ReflectionMethod;
use ReflectionNamedType;
use ValidatedFormKit\Internals;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Parsing\Trees;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;

/**
 * Says what the container would give, and makes none of it.
 *
 * @internal
 */
final class Services
{
    /** By the name that the container has for each. */
    private const HANDLES = [
        'request' => Handle::Request,
        'config' => Handle::Config,
        'validator' => Handle::ValidatorFactory,
        'app' => Handle::App,
        'auth' => Handle::Auth,
    ];

    private const SOURCES = [
        'session' => 'the session',
        'cache' => 'the cache',
        'db' => 'the database',
        'date' => 'the clock',
    ];

    /** @param Reason $place Where it is asked for. */
    public static function resolve(mixed $name, Reason $place, Reading $reading): Handle|Instance|Unknown
    {
        $app = $reading->app;
        $abstract = is_string($name) ? $app->getAlias($name) : null;
        if ($abstract === null || isset(self::HANDLES[$abstract])) {
            return self::HANDLES[$abstract ?? ''] ?? new Varying($place);
        }
        $class = self::classFor($abstract, $app);
        if ($class === null) {
            return new Varying($place);
        }
        $instance = new Instance($class);
        $isShared = $app->isShared($abstract);
        $instance->construct = function () use ($instance, $isShared, $place, $reading): void {
            self::construct($instance, $reading);
            // Whatever has used it before may have left anything in it.
            $isShared && $instance->spoil($place);
        };

        return $instance;
    }

    public static function construct(Instance $instance, Reading $reading): void
    {
        $constructor = Functions::ownMethod($instance->class, '__construct');
        if ($constructor && Trees::of($constructor)) {
            Functions::enter($constructor, $instance, self::argumentsOf($constructor, $reading), $reading);
        } elseif ($constructor) {
            $instance->spoil(Functions::deedOf($constructor, Trees::whyNot($constructor)));
        }
    }

    /** @return array<int, mixed> By position. A parameter that is left out has its default. */
    public static function argumentsOf(ReflectionFunctionAbstract $function, Reading $reading): array
    {
        $arguments = [];
        foreach ($function->getParameters() as $position => $parameter) {
            $type = $parameter->getType();
            if (! $type instanceof ReflectionNamedType || $type->isBuiltin()) {
                continue;
            }
            $place = Functions::deedOf($function, 'reads what it is given as it runs');
            $arguments[$position] = match (true) {
                // An attribute can have the container give the user, or a bound model.
                is_a($type->getName(), Model::class, true) && $parameter->getAttributes() => new Record(null, $place),
                $parameter->getAttributes() !== [] => new Varying($place),
                default => self::resolve($type->getName(), $place, $reading),
            };
        }

        return $arguments;
    }

    /** What a facade stands for, or else what it reads. */
    public static function behind(string $facade, Call $call): Handle|Instance|Unknown
    {
        $accessor = rescue(fn () => (new ReflectionMethod($facade, 'getFacadeAccessor'))->invoke(null), report: false);
        $source = self::SOURCES[is_string($accessor) ? $accessor : ''] ?? class_basename($facade);

        return self::resolve($accessor, $call->deed("reads $source"), $call->scope->reading);
    }

    /** @return class-string|null Null for one of the framework's, and where only a closure could tell. */
    private static function classFor(string $abstract, Application $app): ?string
    {
        $maker = $app->getBindings()[$abstract]['concrete'] ?? null;
        $made = (Internals::get($app, 'instances') ?? [])[$abstract] ?? null;
        $class = match (true) {
            is_object($made) => $made::class,
            // A class that is bound by name stands in the container's own closure.
            $maker instanceof Closure && Functions::isFrameworks($function = new ReflectionFunction($maker))
                => $function->getClosureUsedVariables()['concrete'] ?? null,
            default => $app->bound($abstract) ? null : $abstract,
        };
        $type = is_string($class) && class_exists($class) ? new ReflectionClass($class) : null;

        return $type && ! $type->isAbstract() && ! Functions::isFrameworks($type) ? $type->name : null;
    }
}
