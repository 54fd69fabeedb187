<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Support\Arr;
use ValidatedFormKit\Export\Spelling;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Unreadable;
use ValidatedFormKit\Validation;

/**
 * Makes one set of rules of all the validators of an action.
 *
 * @internal
 */
final class Checks
{
    /**
     * @param non-empty-list<Check> $checks
     * @throws Unreadable
     */
    public static function combine(array $checks, Reason $origin): Validation
    {
        $first = Arr::first($checks, fn (Check $check) => ! $check->whyUnsure());
        if ($first === null) {
            $bags = array_unique(array_column($checks, 'bag'));

            throw new Unreadable($checks[0]->whyUnsure(), count($bags) === 1 ? $bags[0] : null);
        }
        $kept = [$first];
        $rules = $first->rules;
        foreach (array_filter($checks, fn (Check $check) => $check !== $first) as $check) {
            $doubt = $check->whyUnsure() ?? self::whyApart($check, $kept);
            foreach ($check->rules as $path => $own) {
                $rules[$path] = $doubt ? [...$rules[$path] ?? [], Spelling::server($doubt)] : $own;
            }
            $kept = $doubt ? $kept : [...$kept, $check];
        }
        $all = fn (Closure $part) => array_map($part, $kept);

        return new Validation(
            rules: $rules,
            messages: array_merge(...array_column($kept, 'messages')),
            labels: array_merge(...array_column($kept, 'labels')),
            changed: FieldSet::union($all(fn (Check $check) => $check->changed())),
            varying: FieldSet::union($all(fn (Check $check) => $check->varying)),
            hooked: array_merge(...$all(fn (Check $check) => $check->hookedPaths())),
            origin: new Reason($origin->text, $first->origin->file, $first->origin->line),
            bag: $first->bag ?? 'default',
        );
    }

    /**
     * Rules mean the same in one validator as in two only if they see the same input, and have no field in common.
     *
     * @param non-empty-list<Check> $kept
     */
    private static function whyApart(Check $check, array $kept): ?Reason
    {
        $earlier = FieldSet::of(array_merge(...array_map(self::fieldsOf(...), $kept)));
        $isApart = array_filter(self::fieldsOf($check), $earlier->touches(...)) ||
            $check->data->changed != $kept[0]->data->changed;

        return $isApart ? new Reason('a later validation checks it', $check->origin->file, $check->origin->line) : null;
    }

    /** @return list<string> */
    private static function fieldsOf(Check $check): array
    {
        return array_merge($check->paths(), ...array_map($check->fieldsReadBy(...), $check->paths()));
    }
}
