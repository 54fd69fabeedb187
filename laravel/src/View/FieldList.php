<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

use BackedEnum;
use Illuminate\Contracts\Support\Arrayable;
use InvalidArgumentException;
use Stringable;
use ValidatedFormKit\Export\Exposure;
use ValidatedFormKit\FieldSet;

/**
 * Reads the fields that an attribute such as `:server` lists. It throws at what it cannot read, since to pass over a
 * field there would publish its rules.
 *
 * @internal
 */
final class FieldList
{
    public static function exposure(mixed $server, mixed $instant, mixed $live): Exposure
    {
        $secret = self::read('server', $server);

        return new Exposure($secret, self::readOrAll('instant', $instant), self::readOrAll('live', $live));
    }

    public static function read(string $attribute, mixed $fields): FieldSet
    {
        return match (true) {
            $fields === null => FieldSet::none(),
            is_iterable($fields) => FieldSet::union(self::each($attribute, $fields)),
            $fields instanceof Arrayable => self::read($attribute, $fields->toArray()),
            is_string($fields), $fields instanceof Stringable => self::read(
                $attribute,
                preg_split('/[\s,]+/', htmlspecialchars_decode((string) $fields), -1, PREG_SPLIT_NO_EMPTY),
            ),
            default => self::one($attribute, $fields),
        };
    }

    /** The same, where the bare attribute means every field. */
    private static function readOrAll(string $attribute, mixed $fields): FieldSet
    {
        return match ($fields) {
            true, 'true' => FieldSet::all(),
            false, 'false' => FieldSet::none(),
            default => self::read($attribute, $fields),
        };
    }

    /**
     * @param iterable<mixed> $fields
     * @return iterable<FieldSet>
     */
    private static function each(string $attribute, iterable $fields): iterable
    {
        foreach ($fields as $field) {
            yield self::one($attribute, $field);
        }
    }

    private static function one(string $attribute, mixed $field): FieldSet
    {
        return match (true) {
            $field === null, is_iterable($field) => self::read($attribute, $field),
            $field instanceof BackedEnum => self::one($attribute, $field->value),
            is_string($field), is_int($field), $field instanceof Stringable => FieldSet::of([self::path("$field")]),
            default => throw new InvalidArgumentException(
                "<x-validated-form>: $attribute takes the names of fields, not " . get_debug_type($field) . '.',
            ),
        };
    }

    /** An input's name, such as `codes[][value]`, stands for its path. */
    private static function path(string $name): string
    {
        $name = preg_replace('/\[\]$/', '', $name);

        return trim(strtr($name, ['[]' => '.*', '{i}' => '*', '[' => '.', ']' => '']), '."\'');
    }
}
