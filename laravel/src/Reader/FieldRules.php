<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Support\Str;
use ValidatedFormKit\Export\RuleNames;
use ValidatedFormKit\Export\RuleSpeller;
use ValidatedFormKit\Export\Spelling;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\RuleGroup;
use ValidatedFormKit\Reader\Values\RuleObject;
use ValidatedFormKit\Reader\Values\Secret;
use ValidatedFormKit\Reader\Values\Template;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Turns what was worked out of a field's rules into rules as Laravel takes them, with a `Spelling` for each gap.
 *
 * @internal
 */
final class FieldRules
{
    /** These are asked about by an encrypted name, so a secret may be among their parameters. */
    private const LOOKUPS = ['unique', 'exists', 'matches_record'];

    /** @return list<mixed> */
    public static function of(mixed $value): array
    {
        return match (true) {
            is_string($value) => explode('|', $value),
            is_array($value) => array_merge([], ...array_map(self::one(...), array_values($value))),
            $value instanceof Choice => self::shared($value, self::of(...)),
            $value instanceof Template => array_merge(...array_map(self::one(...), $value->split('|'))),
            default => self::one($value),
        };
    }

    /**
     * The same for a form request, whose dry run supplies what is opaque. Beside a rule that varies, that is done for
     * each rule that can be told by its name.
     */
    public static function withDryRun(mixed $value, mixed $ran): mixed
    {
        if (! Unknown::causeIn($value)) {
            return $ran;
        }
        $rules = RuleSpeller::spell(self::of($value));
        $byName = collect(RuleSpeller::spell($ran))->groupBy('origin')->except(RuleNames::SERVER);
        $counts = array_count_values(array_column($rules, 'origin'));
        $isOpaque = fn (Spelling $rule) => $rule->text === null && ! $rule->varies && $counts[$rule->origin] === 1;

        return array_merge([], ...array_map(
            fn (Spelling $rule) => $isOpaque($rule) ? $byName->get($rule->origin)?->all() ?? [$rule] : [$rule],
            $rules,
        ));
    }

    /** @return list<mixed> */
    private static function one(mixed $rule): array
    {
        return match (true) {
            $rule instanceof Choice => self::shared($rule, self::one(...)),
            $rule instanceof Template => [self::withGaps($rule)],
            $rule instanceof RuleGroup => self::of($rule->rules),
            $rule instanceof RuleObject => [
                $rule->rule instanceof Unknown ? self::gap($rule->rule, $rule->onlyRefuses, $rule->name) : $rule->rule,
            ],
            $rule instanceof Unknown => [self::gap($rule, onlyRefuses: $rule instanceof Callback)],
            $rule === null, $rule === [] => [],
            is_scalar($rule), is_array($rule) && Unknown::isAbsentFrom($rule) => [$rule],
            default => [Spelling::unknown(Unknown::reasonIn($rule))->varying((bool) Unknown::causeIn($rule))],
        };
    }

    /** A gap where a parameter starts is taken for that parameter. One anywhere else may bring further rules. */
    private static function withGaps(Template $rule): string|Spelling
    {
        if (! preg_match('/^\w+:/', $rule->text) || preg_match('/[^:,=]\x00/', $rule->text)) {
            return self::gap($rule, onlyRefuses: false);
        }
        $name = RuleNames::of($rule->text);
        $isPlain = fn (Unknown $gap) =>
            $gap instanceof Secret && is_string($gap->value) && ! strpbrk($gap->value, '|,"');
        if (in_array($name, self::LOOKUPS, true) && array_filter($rule->gaps, $isPlain) === $rule->gaps) {
            return Str::replaceArray(Template::GAP, array_column($rule->gaps, 'value'), $rule->text);
        }

        return self::gap($rule, ! RuleNames::relaxes($name), $name);
    }

    /**
     * The rules that every option has, and a gap for each of the others.
     *
     * @param Closure(mixed): list<mixed> $read
     * @return list<Spelling>
     */
    private static function shared(Choice $choice, Closure $read): array
    {
        $options = array_map(fn (mixed $option) => RuleSpeller::spell($read($option)), $choice->options);
        $texts = array_intersect(...array_map(fn (array $rules) => array_column($rules, 'text'), $options));
        $isShared = fn (Spelling $rule) => $rule->text !== null && in_array($rule->text, $texts, true);
        $gaps = [];
        foreach (array_merge(...$options) as $rule) {
            if (! $isShared($rule)) {
                $gaps["$rule->origin $rule->mayRelax"] = self::gap($choice, ! $rule->mayRelax, $rule->origin);
            }
        }

        return [...array_filter($options[0], $isShared), ...array_values($gaps)];
    }

    private static function gap(Unknown $value, bool $onlyRefuses, string $name = RuleNames::SERVER): Spelling
    {
        $reason = Unknown::reasonIn($value);

        return ($onlyRefuses ? Spelling::server($reason) : Spelling::unknown($reason))
            ->from($name)
            ->varying((bool) $value->cause());
    }
}
