<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Support\Arr;
use Illuminate\Support\Collection;
use Illuminate\Support\Str;
use ReflectionClass;
use ReflectionFunctionAbstract;
use ReflectionMethod;
use ValidatedFormKit\Reader\Arrays;
use ValidatedFormKit\Reader\Members;
use ValidatedFormKit\Reader\Operators;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Secret;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * What the reader knows of PHP's and Laravel's functions, by lower-case name. To teach it one more, add that to a list.
 * A function that is in none is taken to vary.
 *
 * @internal
 */
final class Library
{
    /** These are really called, when their arguments are known. None takes a callback or a reference. */
    private const PURE = [
        'abs', 'array_column', 'array_combine', 'array_diff', 'array_diff_key', 'array_fill_keys', 'array_flip',
        'array_intersect', 'array_intersect_key', 'array_key_exists', 'array_keys', 'array_reverse', 'array_slice',
        'array_unique', 'array_values', 'ceil', 'class_basename', 'count', 'explode', 'floor', 'implode', 'in_array',
        'intval', 'is_array', 'is_int', 'is_numeric', 'is_string', 'join', 'max', 'mb_strlen', 'min', 'preg_quote',
        'range', 'round', 'sprintf', 'str_contains', 'str_ends_with', 'str_starts_with', 'strlen', 'strtolower',
        'strtoupper', 'strval', 'substr', 'trim', 'ucfirst',
        'arr::flatten', 'arr::has', 'arr::wrap',
        'str::after', 'str::before', 'str::contains', 'str::endswith', 'str::is', 'str::lower', 'str::snake',
        'str::startswith', 'str::upper',
    ];

    /** These give the same for the same arguments, and are never called: their results are opaque. */
    private const STEADY = '/^(?:
        array_(?!rand)\w+ | [uka]*r?sort | str(?!totime|_shuffle|eam|[fp]time)\w* | substr\w* | mb_s(?:tr|ubstr)\w* |
        preg_\w+ | ctype_\w+ | json_\w+ | is_(?:a|bool|callable|float|object|scalar|subclass_of) | [lr]trim | lcfirst |
        ucwords | addslashes | number_format | floatval | boolval | pow | intdiv | vsprintf | reset | end | current |
        key | (?:class|enum|function|method|property)_exists | get_(?:called_|parent_)?class | constant | defined |
        ini_get | timezone_identifiers_list | collect | data_get | blank | filled | head | last | tap | value | with |
        e | route | url | \w+_path | trans_choice | __ | trans |
        arr::(?!random|shuffle)\w+ | str::(?!random|\w*uuid\d?|ulid|password)\w+ | collection::\w+ | lang::\w+ |
        datetimezone::listidentifiers | uploadedfile::getmaxfilesize | route::(?:has|currentroute\w+)
    )$/x';

    /** What some of the others read, for the reason that a form's author is given. */
    private const SOURCES = [
        'the clock' => '/^(?:now|today|(?:gm|i)?date\w*|\w*time\w*|carbon\w*)(?:::|$)/',
        'the session' => '/^(?:session|old|csrf_token)$/',
        'the cache' => '/^cache$/',
        'the environment' => '/^(?:get)?env$/',
        'a random value' => '/rand|shuffle|uniqid|uuid|ulid/',
    ];

    /** These write the keys that their second argument names into the array that is their first. */
    private const WRITING = ['arr::set', 'arr::forget', 'arr::pull', 'data_set', 'data_fill', 'data_forget'];

    /** These methods change their collection, or hand it to a callback that may. */
    private const CHANGING = [
        'add', 'forget', 'getorput', 'offsetset', 'offsetunset', 'pop', 'prepend', 'pull', 'push', 'put', 'shift',
        'splice', 'tap', 'transform', 'unless', 'unshift', 'when',
    ];

    /** These would run code that is not read, or give a random result. */
    private const UNSTEADY = ['mapinto', 'newinstance', 'pipeinto', 'pipethrough', 'random', 'shuffle'];

    /** @param string $name A function's, or `class::method` with no namespace. */
    public static function call(string $name, ?ReflectionFunctionAbstract $callee, Call $call): mixed
    {
        $first = $call->argument(0);
        $isListed = ! $call->isVague && array_is_list($call->arguments);
        $isLength = in_array($name, ['strlen', 'mb_strlen'], true) && $first instanceof Secret && $first->hasOpenLength;
        $givesBack = in_array($name, ['tap', 'with'], true) && count($call->arguments) === 1;

        return match (true) {
            RequestCalls::isRequest($first) && ($givesBack || in_array($name, self::WRITING, true))
                => $call->toUnreadCode(),
            $isListed && in_array($name, ['array_merge', 'array_replace'], true)
                => Arrays::merge($call->arguments, $call->node, $call->scope, $name === 'array_merge'),
            $isListed && $name === 'array_filter' && is_array($first) => self::filter($first, $call),
            $isListed && in_array($name, ['arr::only', 'arr::except'], true)
                => Picks::from($first, $call->argument(1), $call),
            $isListed && in_array($name, self::WRITING, true) => self::writeKeys($call),
            $isLength => $name($first->value),
            // Its third parameter is a reference.
            $name === 'preg_match' && $call->isKnown() && count($call->arguments) === 2 => $call->make($name),
            $callee && in_array($name, self::PURE, true) && $call->isKnown()
                => $call->make($callee instanceof ReflectionMethod ? [$callee->class, $callee->name] : $name),
            self::isSteady($name) && ! self::namesOtherCode($callee, $call) => $call->toSteadyCode($callee),
            default => $call->toFramework(self::deedOf($name), $callee),
        };
    }

    /** Whether a method of an opaque object may be one of a collection's or a fluent string's. */
    public static function isSteadyMethod(string $name): bool
    {
        $classes = [Collection::class, 'Illuminate\Support\Stringable', ReflectionClass::class];

        return ! in_array($name, self::UNSTEADY, true) &&
            array_filter($classes, fn (string $class) => method_exists($class, $name));
    }

    /** A call of such a method. */
    public static function onSteady(Unknown $object, Call $call): Unknown
    {
        $name = $call->name;
        $method = method_exists(Collection::class, $name) ? new ReflectionMethod(Collection::class, $name) : null;
        $result = self::namesOtherCode($method, $call) ? $call->toUnreadCode() : $call->toSteadyCode(object: $object);
        if (in_array($name, self::CHANGING, true)) {
            Members::spoil($object, $result, $call->scope);
        }

        return $result;
    }

    public static function deedOf(string $name): string
    {
        $source = array_key_first(array_filter(self::SOURCES, fn (string $pattern) => preg_match($pattern, $name)));

        return $source ? "reads $source" : "calls $name(), which is not followed";
    }

    private static function isSteady(string $name): bool
    {
        return in_array($name, self::PURE, true) || preg_match(self::STEADY, $name);
    }

    /** Whether a callback is given by the name of a function that is not known to be steady. */
    private static function namesOtherCode(?ReflectionFunctionAbstract $callee, Call $call): bool
    {
        foreach ($callee?->getParameters() ?? [] as $position => $parameter) {
            $given = str_contains((string) $parameter->getType(), 'callable') ? $call->argument($position) : null;
            if (is_array($given) || (is_string($given) && ! self::isSteady(strtolower($given)))) {
                return true;
            }
        }

        return false;
    }

    /**
     * @param array<mixed> $array
     * @return array<mixed>
     */
    private static function filter(array $array, Call $call): array
    {
        $test = $call->argument(1) === null ? null : $call->toSteadyCode();
        $kept = [];
        foreach ($array as $key => $entry) {
            $truth = $test ? null : Operators::truth($entry);
            $condition = $call->scope->conditionOn($test ?? $entry, $call->node);
            if ($truth !== false) {
                $kept[$key] = $truth ? $entry : Choice::orMissing($entry, $condition);
            }
        }

        return $kept;
    }

    private static function writeKeys(Call $call): Unknown
    {
        $array = $call->argument(0);
        foreach (Arr::wrap($call->argument(1)) as $key) {
            $value = $call->scope->derive(array_slice($call->arguments, 1), $call->node);
            // A dot may be a part of the key, or lead into a list.
            foreach (is_string($key) ? array_unique([$key, Str::before($key, '.')]) : [$key] as $one) {
                $array = Arrays::put($array, $one, $value, $call->node, $call->scope);
            }
        }
        $call->writeArgument(0, $array);

        return $call->scope->derive($call->arguments, $call->node);
    }
}
