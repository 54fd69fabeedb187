<?php

declare(strict_types=1);

namespace ValidatedFormKit;

use Closure;

/**
 * Laravel has no public way to ask a rule object what it holds, or a form request for its error bag.
 *
 * @internal
 */
final class Internals
{
    /** Null where the installed version has no such property. */
    public static function get(object $object, string $property): mixed
    {
        return self::within($object, fn () => get_object_vars($this)[$property] ?? null);
    }

    public static function set(object $object, string $property, mixed $value): void
    {
        self::within($object, fn () => $this->$property = $value);
    }

    public static function call(object $object, string $method, mixed ...$arguments): mixed
    {
        return self::within($object, fn () => $this->$method(...$arguments));
    }

    private static function within(object $object, Closure $action): mixed
    {
        return $action->call($object);
    }
}
