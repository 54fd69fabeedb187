<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Closure;
use Illuminate\Http\Request;
use Illuminate\Support\Arr;
use ReflectionFunction;
use ReflectionProperty;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Arrays;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\SentInput;
use ValidatedFormKit\Reader\Values\Varying;

/**
 * Works out what a call on the request, or on its route, reads, changes or validates.
 *
 * @internal
 */
final class RequestCalls
{
    /** These follow from the form's method and address, and are really asked. */
    private const SETTLED = [
        'method', 'getmethod', 'ismethod', 'is', 'routeis', 'path', 'decodedpath', 'getpathinfo', 'segment', 'segments',
        'url', 'host', 'gethost', 'isprecognitive',
    ];

    private const OF_ROUTE = [
        'getname', 'named', 'uri', 'getactionname', 'getactionmethod', 'getprefix', 'hasparameter',
    ];

    public static function isRequest(mixed $value): bool
    {
        return $value === Handle::Request || ($value instanceof Instance && $value->isRequest());
    }

    public static function onRequest(Handle|Instance $request, Call $call): mixed
    {
        $reading = $call->scope->reading;
        $first = $call->argument(0);
        $isBare = $first === null;
        $copy = fn (FieldSet $more, ?FieldSet $only = null, bool $hasFiles = true)
            => new SentInput($call->deed('reads the request'), $reading->changed->with($more), $only, $hasFiles);
        $listed = $call->isKnown() ? Arr::flatten($call->arguments) : null;
        $known = $request === Handle::Request ? $reading->known[$call->name] ?? null : null;

        return match ($call->name) {
            'validate', 'validatewithbag' => ValidatorCalls::byRequest($call),
            'all', 'toarray' => $isBare ? $copy(FieldSet::none()) : self::reads($call),
            'input', 'post' => $isBare ? $copy(FieldSet::none(), hasFiles: false) : self::reads($call),
            'only' => $listed ? $copy(FieldSet::none(), FieldSet::of($listed)) : self::reads($call),
            'except' => $copy(Arrays::fieldsNamed($listed)->because($call->reason('the validator is not given it'))),
            'merge', 'mergeifmissing' => self::change(Arrays::keysOf($first), $request, $call),
            'replace' => self::change(self::keysReplaced($first), $request, $call),
            'offsetset', 'offsetunset' => self::change(Arrays::fieldsNamed($first), $request, $call),
            'initialize', 'setjson', '' => self::change(FieldSet::all(), $request, $call),
            'instance' => $request,
            'json', 'getinputsource' => $isBare ? Handle::InputBag : self::reads($call),
            'user' => self::user($call, $isBare),
            'route' => $isBare ? Handle::Route : self::parameter($call),
            'hasheader', 'header' => $known ? $known($call) : self::reads($call),
            default => self::other($request, $call),
        };
    }

    public static function onBag(Call $call): mixed
    {
        $first = $call->argument(0);
        $changed = $call->scope->reading->changed;

        return match ($call->name) {
            'all' => $first === null ? new SentInput($call->deed('reads the request'), $changed) : self::reads($call),
            'add' => self::change(Arrays::keysOf($first), null, $call),
            'replace' => self::change(self::keysReplaced($first), null, $call),
            'set', 'remove' => self::change(Arrays::fieldsNamed($first), null, $call),
            '' => self::change(FieldSet::all(), null, $call),
            default => self::reads($call),
        };
    }

    public static function onRoute(Call $call): mixed
    {
        $route = $call->scope->reading->destination->route;

        return match (true) {
            $call->name === 'parameter' => self::parameter($call),
            $route && $call->isKnown() && in_array($call->name, self::OF_ROUTE, true)
                => $call->make([$route, $call->name]),
            default => $call->toFramework('reads the route'),
        };
    }

    /** To bind the route's models, or to load the user, may take a query. That is not done for a middleware's sake. */
    public static function parameter(Call $call): mixed
    {
        $name = $call->argument(0);

        return is_string($name) && $call->scope->reading->wantsValues
            ? $call->scope->reading->route->parameter($name) ?? $call->argument(1)
            : $call->varying('reads the route');
    }

    /** @param bool $isDefault Whether it is the user of the default guard. */
    public static function user(Call $call, bool $isDefault): Record
    {
        $place = $call->deed('reads who is signed in');
        $reading = $call->scope->reading;

        return $isDefault && $reading->wantsValues ? $reading->route->user($place) : new Record(null, $place);
    }

    public static function macro(string $name): ?ReflectionFunction
    {
        $macro = array_change_key_case((new ReflectionProperty(Request::class, 'macros'))->getValue())[$name] ?? null;

        return $macro instanceof Closure ? new ReflectionFunction($macro) : null;
    }

    private static function other(Handle|Instance $request, Call $call): mixed
    {
        $real = $call->scope->reading->destination->request;
        $macro = method_exists($real, $call->name) ? null : self::macro($call->name);

        return match (true) {
            $call->isKnown() && in_array($call->name, self::SETTLED, true) && method_exists($real, $call->name)
                => $call->make([$real, $call->name]),
            $macro && ! Functions::isFrameworks($macro) => Functions::follow($macro, $request, null, $call),
            // The setters give the request back, and the next call in their chain may change it.
            str_starts_with($call->name, 'set') => $request,
            default => $call->toFramework('reads the request', object: $request),
        };
    }

    /** Unless it began as the whole input, any field may be gone. */
    private static function keysReplaced(mixed $array): FieldSet
    {
        return $array instanceof SentInput && ! $array->only ? $array->changed : FieldSet::all();
    }

    private static function change(FieldSet $fields, mixed $result, Call $call): mixed
    {
        $call->scope->reading->change($call->scope->changes($fields, $call->node));

        return $result;
    }

    private static function reads(Call $call): Varying
    {
        return $call->varying('reads the request');
    }
}
