<?php

declare(strict_types=1);

namespace ValidatedFormKit\Console;

use Illuminate\Contracts\Auth\Authenticatable;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Routing\Route;
use Illuminate\Support\Str;
use ReflectionClass;
use ReflectionNamedType;

/**
 * Blank models with a key, in place of the user and the records that a real request would have. None is looked up or
 * saved.
 *
 * @internal
 */
final class StandIns
{
    public static function signIn(Application $app): void
    {
        $provider = config('auth.guards.' . config('auth.defaults.guard') . '.provider');
        $user = self::model(config("auth.providers.$provider.model"));
        if ($user instanceof Authenticatable) {
            rescue(fn () => $app['auth']->guard()->setUser($user), report: false);
            // In the console, Laravel does not tell the request where to find its user.
            $app['request']->setUserResolver(fn (?string $guard = null) => $app['auth']->guard($guard)->user());
        }
    }

    /** @return array<string, mixed> */
    public static function parametersOf(Route $route): array
    {
        $parameters = array_fill_keys($route->parameterNames(), '1');
        foreach ($route->signatureParameters() as $parameter) {
            $type = $parameter->getType();
            $name = isset($parameters[$parameter->name]) ? $parameter->name : Str::snake($parameter->name);
            if ($type instanceof ReflectionNamedType && isset($parameters[$name])) {
                $parameters[$name] = self::model($type->getName()) ?? '1';
            }
        }

        return $parameters;
    }

    private static function model(mixed $class): ?Model
    {
        if (! is_subclass_of($class, Model::class) || (new ReflectionClass($class))->isAbstract()) {
            return null;
        }
        $model = new $class();

        return $model->setRawAttributes([$model->getKeyName() => 1]);
    }
}
