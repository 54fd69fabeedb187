<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Illuminate\Support\Arr;
use Illuminate\Support\Str;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\RequestCalls;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Condition;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Opaque;
use ValidatedFormKit\Reader\Values\PartialArray;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\Secret;
use ValidatedFormKit\Reader\Values\SentInput;
use ValidatedFormKit\Reader\Values\Template;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Builds arrays, and keeps track of which of their keys are still known.
 *
 * @internal
 */
final class Arrays
{
    public static function isOne(mixed $value): bool
    {
        return is_array($value) || $value instanceof PartialArray || $value instanceof SentInput;
    }

    public static function literal(Expr\Array_ $node, Scope $scope): mixed
    {
        $array = [];
        foreach (array_filter($node->items) as $item) {
            $key = $item->key ? Expressions::value($item->key, $scope) : null;
            $value = $item->byRef ? Assignments::share($item->value, $scope) : Expressions::value($item->value, $scope);
            $array = $item->unpack
                ? self::merge([$array, $value], $item, $scope)
                : self::put($array, $key, $value, $item, $scope);
        }

        return $array;
    }

    public static function item(Expr\ArrayDimFetch $node, Scope $scope): mixed
    {
        $array = Expressions::value($node->var, $scope);
        $key = $node->dim ? Expressions::value($node->dim, $scope) : null;
        $isKey = is_string($key) || is_int($key);

        return match (true) {
            RequestCalls::isRequest($array) => $scope->varying('reads the request', $node),
            $array === Handle::App => Services::resolve($key, $scope->deed('reads a service', $node), $scope->reading),
            $array instanceof Record => $array->column($key, $scope->deed('reads a value from the database', $node)),
            $array === null => null,
            is_array($array) && $isKey => $array[$key] ?? null,
            $array instanceof PartialArray && $isKey && ! $array->unsure->touches("$key")
                => $array->entries[$key] ?? ($array->rest ? $scope->derive($array->rest, $node) : null),
            default => $scope->derive([$array, $key], $node),
        };
    }

    /** The array with one entry set. With a null key, that is at its end. */
    public static function put(mixed $array, mixed $key, mixed $value, Node $node, Scope $scope): mixed
    {
        $key = $key instanceof Secret && ! $key->hasOpenLength ? $key->value : $key;
        if (is_array($array) && ($key === null || is_string($key) || is_int($key))) {
            $key === null ? $array[] = $value : $array[$key] = $value;

            return $array;
        }
        if ($array instanceof Choice && ! $array->mayBeMissing) {
            $put = fn (mixed $option) => self::put($option ?? [], $key, $value, $node, $scope);

            return Choice::among(array_map($put, $array->options), $array->condition);
        }
        if ($key === null) {
            return $scope->derive([$array, $value], $node);
        }

        return self::merge([$array, self::entry($key, $value, $node, $scope)], $node, $scope, renumbers: false);
    }

    /** The array without one entry. */
    public static function without(mixed $array, mixed $key, Node $node, Scope $scope): mixed
    {
        return is_array($array) && (is_string($key) || is_int($key))
            ? array_diff_key($array, [$key => true])
            : self::put($array, $key, $scope->opaque($node), $node, $scope);
    }

    /**
     * A later layer overrides an earlier one.
     *
     * @param list<mixed> $layers
     * @param bool $renumbers Whether entries with numbers for keys are added, as by `array_merge`.
     */
    public static function merge(array $layers, Node $node, Scope $scope, bool $renumbers = true): mixed
    {
        foreach ($layers as $at => $layer) {
            if ($layer instanceof SentInput) {
                $others = array_map(self::keysOf(...), Arr::except($layers, $at));

                return $layer->changing($scope->changes(FieldSet::union($others), $node));
            }
            if ($layer instanceof Choice && array_filter($layer->options, is_array(...)) === $layer->options) {
                $with = fn (array $one) =>
                    self::merge(array_replace($layers, [$at => $one]), $node, $scope, $renumbers);

                return Choice::among(array_map($with, $layer->options), $layer->condition);
            }
        }
        $place = $scope->opaque($node)->reason;
        $merged = PartialArray::of([], $place);
        foreach ($layers as $layer) {
            $merged = self::overlay($merged, PartialArray::of($layer, $place), $renumbers);
        }

        return $merged->simplified();
    }

    /** The fields that an array may have values for, beside those of the input as it was sent. */
    public static function keysOf(mixed $array): FieldSet
    {
        return match (true) {
            is_array($array) => FieldSet::of(array_keys($array)),
            $array instanceof SentInput => $array->changed,
            $array instanceof Choice => FieldSet::union(array_map(self::keysOf(...), $array->options)),
            $array instanceof PartialArray && ! $array->rest
                => self::keysOf($array->entries)->with($array->unsure->withoutReasons()),
            default => $array === null ? FieldSet::none() : FieldSet::all(),
        };
    }

    /** The fields that a key or a list of keys names. One such as "items.$index.name" stands for all of `items`. */
    public static function fieldsNamed(mixed $key): FieldSet
    {
        $start = $key instanceof Template ? strstr(Str::before($key->text, Template::GAP), '.', true) : false;

        return match (true) {
            is_array($key) => FieldSet::union(array_map(self::fieldsNamed(...), $key)),
            $key instanceof Choice => self::fieldsNamed($key->options),
            $key instanceof Secret && ! $key->hasOpenLength => self::fieldsNamed($key->value),
            is_string($key), is_int($key) => FieldSet::of([$key]),
            default => $start ? FieldSet::of([$start]) : FieldSet::all(),
        };
    }

    /** Lists are told apart as wholes, since their entries have no names. */
    public static function canBeJoined(mixed $one, mixed $other): bool
    {
        if (is_array($one) && is_array($other)) {
            return ! array_is_list($one) || ! array_is_list($other);
        }
        $fits = fn (mixed $value) => is_array($value) || $value instanceof PartialArray || $value instanceof Opaque;

        return ($one instanceof PartialArray || $other instanceof PartialArray) && $fits($one) && $fits($other);
    }

    /** One array that stands for whichever of two a condition gives. */
    public static function join(mixed $one, mixed $other, Condition $condition): array|PartialArray
    {
        [$one, $other] = [PartialArray::of($one, $condition->place), PartialArray::of($other, $condition->place)];
        $entries = [];
        foreach ($one->entries + $other->entries as $key => $entry) {
            $lacking = Arr::first([$one, $other], fn (PartialArray $side) => ! array_key_exists($key, $side->entries));
            $entries[$key] = $lacking
                ? Choice::orMissing(
                    $lacking->rest ? Choice::between($entry, $lacking->rest, $condition) : $entry,
                    $condition,
                )
                : Choice::between($entry, $other->entries[$key], $condition);
        }
        $differs = $one->rest !== $other->rest && $condition->cause;
        $unsure = $differs ? FieldSet::all()->because($condition->cause) : $one->unsure->with($other->unsure);

        return (new PartialArray($entries, $unsure, $one->rest ?? $other->rest, $condition->place))->simplified();
    }

    /** An array of one entry, whose key may not be known. */
    private static function entry(mixed $key, mixed $value, Node $node, Scope $scope): array|Unknown
    {
        if (is_string($key) || is_int($key)) {
            return [$key => $value];
        }
        $cause = Unknown::causeIn([$key, $value]) ?? $scope->condition?->cause;

        return $cause
            ? new PartialArray([], self::fieldsNamed($key)->because($cause), null, $cause)
            : $scope->opaque($node);
    }

    private static function overlay(PartialArray $base, PartialArray $top, bool $renumbers): PartialArray
    {
        [$entries, $unsure] = [$base->entries, $base->unsure->with($top->unsure)];
        // An opaque array may override any entry.
        foreach ($top->rest ? array_splice($entries, 0) : [] as $key => $entry) {
            if ($cause = Unknown::causeIn($entry)) {
                $unsure = $unsure->with(FieldSet::of([$key])->because($cause));
            }
        }
        foreach ($top->entries as $key => $entry) {
            if ($renumbers && is_int($key)) {
                $entries[] = $entry;
            } elseif (Choice::mayBeMissing($entry) && ($base->rest || array_key_exists($key, $entries))) {
                $entries[$key] = Choice::between($entries[$key] ?? $base->rest, $entry, $entry->condition);
            } else {
                $entries[$key] = $entry;
            }
        }
        $rest = $base->rest && $top->rest ? new Opaque($top->reason) : $base->rest ?? $top->rest;

        return new PartialArray($entries, $unsure, $rest, $top->rest ? $top->reason : $base->reason);
    }
}
