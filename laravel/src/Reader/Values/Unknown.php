<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use Illuminate\Support\Arr;
use UnitEnum;
use ValidatedFormKit\Reason;

/**
 * A value that the source does not spell out. Any other value that the reader holds is plain PHP data, or stands for
 * one object: a `Handle`, an `Instance` or a `Check`.
 *
 * @internal
 */
abstract class Unknown
{
    /** @param Reason $reason Why it is not known. */
    public function __construct(public readonly Reason $reason)
    {
    }

    /** Why it may be another at the post than it is now, or must stay out of the page. Null if it is only opaque. */
    abstract public function cause(): ?Reason;

    /** Whether a value is plain data throughout, and so may be given to a real function. */
    public static function isAbsentFrom(mixed $value): bool
    {
        foreach (is_array($value) ? $value : [] as $part) {
            if (! self::isAbsentFrom($part)) {
                return false;
            }
        }

        return ! is_object($value) || ($value instanceof UnitEnum && ! $value instanceof Handle);
    }

    /** The first cause in a value, at any depth. */
    public static function causeIn(mixed $value): ?Reason
    {
        foreach (is_array($value) ? $value : [] as $part) {
            if ($cause = self::causeIn($part)) {
                return $cause;
            }
        }

        return $value instanceof self ? $value->cause() : null;
    }

    /** The same, or else why the first unknown part is unknown. */
    public static function reasonIn(mixed $value): ?Reason
    {
        return self::causeIn($value) ??
            Arr::first(Arr::flatten([$value]), fn (mixed $part) => $part instanceof self)?->reason;
    }
}
