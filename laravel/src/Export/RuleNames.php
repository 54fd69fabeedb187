<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use Illuminate\Support\Str;

/**
 * What there is to know of a rule by its name.
 *
 * @internal
 */
final class RuleNames
{
    public const SERVER = 'server';

    /** Laravel's rules that the page judges as Laravel does. Those that need a database, DNS or a user are not here. */
    private const IN_PAGE =
        'accepted accepted_if after after_or_equal alpha alpha_dash alpha_num array array_keys ' .
        'ascii bail base64 before before_or_equal between boolean confirmed contains date date_equals date_format ' .
        'decimal declined declined_if different digits digits_between dimensions distinct doesnt_contain ' .
        'doesnt_end_with doesnt_start_with email encoding ends_with exclude exclude_if exclude_unless exclude_with ' .
        'exclude_without extensions file filled gt gte hex_color image in in_array in_array_keys integer ip ipv4 ' .
        'ipv6 json list lowercase lt lte mac_address max max_digits mimes mimetypes min min_digits missing ' .
        'missing_if missing_unless missing_with missing_with_all multiple_of not_in not_regex nullable numeric ' .
        'present present_if present_unless present_with present_with_all prohibited prohibited_if ' .
        'prohibited_if_accepted prohibited_if_declined prohibited_unless prohibits regex required ' .
        'required_array_keys required_if ' .
        'required_if_accepted required_if_declined required_unless required_with required_with_all required_without ' .
        'required_without_all same size sometimes starts_with string timezone ulid uppercase url uuid';

    /** `RequiredIf:a,b` is `required_if`. */
    public static function of(string $rule): string
    {
        $name = Str::snake(Str::studly(trim(explode(':', $rule)[0])));

        return ['int' => 'integer', 'bool' => 'boolean'][$name] ?? $name;
    }

    /** @return list<string> */
    public static function parametersOf(string $rule): array
    {
        $parameters = explode(':', $rule, 2)[1] ?? null;

        return $parameters === null ? [] : array_map(strval(...), str_getcsv($parameters, ',', '"', '\\'));
    }

    /** @param iterable<mixed> $parameters */
    public static function write(string $name, iterable $parameters): string
    {
        $quoted = array_map(fn (mixed $one) => '"' . str_replace('"', '""', (string) $one) . '"', [...$parameters]);

        return $quoted ? $name . ':' . implode(',', $quoted) : $name;
    }

    public static function isJudgedInPage(string $name): bool
    {
        return in_array($name, explode(' ', self::IN_PAGE), true);
    }

    /**
     * Whether other rules refuse more without this one. Without `integer`, `min:18` counts characters, and without
     * `boolean`, another field's `required_unless:this,true` does not take `1` for true.
     */
    public static function relaxes(string $rule): bool
    {
        return preg_match(
            '/^(?:nullable|sometimes|exclude\w*|integer|numeric|decimal|array|date_format|boolean)$/',
            self::of($rule),
        ) === 1;
    }

    /**
     * The other fields that a rule of the field `$path` may read.
     *
     * @return list<string>
     */
    public static function fieldsReadBy(string $rule, string $path): array
    {
        $name = self::of($rule);
        $parameters = self::parametersOf($rule);

        return match (1) {
            preg_match('/^confirmed$/', $name) => [$parameters[0] ?? $path . '_confirmation'],
            preg_match('/^(?:required|present|missing|exclude)_with|^different$|^prohibits$/', $name) => $parameters,
            preg_match('/_if|_unless$|^(?:same|gte?|lte?|in_array|date_equals)$|^(?:before|after)/', $name)
                => array_filter(array_slice($parameters, 0, 1), fn (string $field) => ! is_numeric($field)),
            default => [],
        };
    }

    /** Whether its parameters are values that the field may hold or may not, or that another field is compared with. */
    public static function listsValues(string $rule): bool
    {
        $lists = '/^(?:(?:not_)?in|\w*(?:starts?|ends?)_with|contains|doesnt_contain|array|\w*array_keys)$/';
        $parameters = self::parametersOf($rule);
        if (preg_match('/_(?:if|unless)$/', self::of($rule))) {
            return (bool) array_diff(array_slice($parameters, 1), ['true', 'false', 'null', '0', '1', 'on', '']);
        }

        return preg_match($lists, self::of($rule)) && $parameters;
    }
}
