<?php

declare(strict_types=1);

namespace ValidatedFormKit\Live;

use Illuminate\Support\Str;
use Illuminate\Validation\DatabasePresenceVerifier;
use ValidatedFormKit\Export\RuleNames;

/**
 * Has Laravel's validator judge many values by one database rule.
 *
 * @internal
 */
final class Verdicts
{
    /**
     * @param array<int, array{value: mixed, with: list<mixed>}> $rows
     * @return array<int, bool|null> Under the same keys. Null where the database could not tell.
     */
    public static function of(DatabaseRule $rule, array $rows): array
    {
        return $rule->name === 'matches_record' ? self::ofRecords($rule, $rows) : self::ofCounts($rule, $rows);
    }

    /**
     * @param array<int, array{value: mixed, with: list<mixed>}> $rows
     * @return array<int, bool>
     */
    private static function ofRecords(DatabaseRule $rule, array $rows): array
    {
        $rules = [];
        foreach (array_keys($rows) as $key) {
            $parameters = str_replace('=with.', "=$key.with.", $rule->parameters);
            $rules["$key.value"] = [RuleNames::write($rule->name, $parameters)];
        }
        $errors = app('validator')->make($rows, $rules)->errors();

        return collect($rows)->map(fn (array $row, int $key) => ! $errors->has("$key.value"))->all();
    }

    /**
     * @param array<int, array{value: mixed, with: list<mixed>}> $rows
     * @return array<int, bool|null>
     */
    private static function ofCounts(DatabaseRule $rule, array $rows): array
    {
        $validator = app('validator')->make([], []);
        $method = 'validate' . Str::studly($rule->name);
        $passes = fn (array $row) => $validator->setData($row)->$method('value', $row['value'], $rule->parameters);
        // An application's own verifier may count in any way, so it is asked about each value.
        if ($validator->getPresenceVerifier()::class !== DatabasePresenceVerifier::class) {
            return array_map($passes, $rows);
        }
        // A blank is a query for NULL, which goes with no other value. Most blanks are alike.
        $blanks = collect($rows)->whereStrict('value', null);
        $ofBlanks = $blanks->keyBy(fn (array $row) => serialize($row))->map($passes);
        $rows = array_diff_key($rows, $blanks->all());
        $verifier = new BatchedVerifier(app('db'));
        $validator->setPresenceVerifier($verifier);
        array_map($passes, $rows);
        $verifier->fetch();

        $verdicts = $blanks->map(fn (array $row) => $ofBlanks[serialize($row)])->all();

        return $verdicts + array_map(function (array $row) use ($passes, $verifier): ?bool {
            $verdict = $passes($row);

            return $verifier->wasRefused ? null : $verdict;
        }, $rows);
    }
}
