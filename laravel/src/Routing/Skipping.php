<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use ReflectionClass;
use ReflectionFunction;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Operators;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;

/**
 * Tells whether `TrimStrings` or `ConvertEmptyStringsToNull` may let a post by, as `skipWhen` has them do.
 *
 * @internal
 */
final class Skipping
{
    private const SCRIPT_HEADERS = ['x-requested-with', 'x-csrf-token', 'x-xsrf-token'];

    /**
     * Null if it surely does not.
     *
     * @param class-string $kind One of the two.
     * @param array<class-string|Closure> $middleware The route's.
     */
    public static function of(string $kind, array $middleware, Destination $destination): ?Reason
    {
        $deed = 'may skip ' . class_basename($kind);
        foreach (array_filter($middleware, fn (mixed $class) => is_a($class, $kind, true)) as $class) {
            if ($override = Functions::ownMethod($class, 'handle') ?? Functions::ownMethod($class, 'shouldSkip')) {
                return Functions::deedOf($override, $deed);
            }
            foreach ((new ReflectionClass($class))->getStaticProperties()['skipCallbacks'] ?? [] as $callback) {
                if (self::maySkip($function = new ReflectionFunction($callback), $destination)) {
                    return Functions::deedOf($function, $deed);
                }
            }
        }

        return null;
    }

    private static function maySkip(ReflectionFunction $callback, Destination $destination): bool
    {
        $reading = new Reading(app(), $destination);
        $reading->begin(wantsValues: true);
        $reading->known = ['hasheader' => self::header(...), 'header' => self::header(...)];
        $object = $callback->getClosureThis();
        $self = $object ? new Instance($object::class) : null;
        $self?->spoil(Functions::deedOf($callback, 'reads an object that cannot be followed'));

        return Operators::truth(Functions::enter($callback, $self, [Handle::Request], $reading)) !== false;
    }

    /**
     * A form's post has no custom header, but for those of the page's script and of a proxy. Livewire's own requests
     * draw forms too, so its header tells nothing by being on the page's.
     */
    private static function header(Call $call): ?Varying
    {
        $name = $call->isKnown() && count($call->arguments) === 1 ? strtolower((string) $call->argument(0)) : '';
        $isCustom = str_starts_with($name, 'x-') && ! in_array($name, self::SCRIPT_HEADERS, true);
        $isNeverSent = $name === 'x-livewire' || ($isCustom && ! request()->headers->has($name));

        return $isNeverSent ? null : $call->varying('reads the request');
    }
}
