<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use Closure;
use Illuminate\Support\Str;
use PhpToken;
use ValidatedFormKit\Export\RuleNames;

/**
 * Tells, of one field's rules, those of which only the parameters vary.
 *
 * @internal
 */
final class VaryingParameters
{
    /** Stands for what is worked out in a string of rules. */
    private const GAP = "\0";

    /** @param Closure(Code): bool $varies */
    public function __construct(
        private readonly Method $method,
        private readonly Influences $influences,
        private readonly Closure $varies,
    ) {
    }

    /** A closure among a field's rules can only refuse, and is left to the server whatever it reads. */
    public static function isClosure(Code $rule): bool
    {
        return in_array($rule->at($rule->at(0) === 'static' ? 1 : 0), ['function', 'fn'], true);
    }

    /**
     * Null if there is no telling which rules the field has.
     *
     * @return list<string>|null
     */
    public function namesIn(Code $value): ?array
    {
        $names = [];
        foreach ($value->entries() ?? [$value] as $rule) {
            if (self::isClosure($rule) || ! ($this->varies)($rule)) {
                continue;
            }
            $own = $rule->literalStart() === null ? self::ofObject($rule) : $this->ofText($rule);
            if ($own === null) {
                return null;
            }
            array_push($names, ...$own);
        }

        return $names;
    }

    /** @return list<string>|null */
    private static function ofObject(Code $rule): ?array
    {
        $isKnown =
            preg_match('/^(?:[\w\\\\]*Rule::| new [\w\\\\]*?)(\w+)\(/', $rule->text(), $found) &&
            ! in_array($found[1], ['when', 'unless'], true) &&
            $rule->find('?', '??') === null;

        return $isKnown ? [Str::snake($found[1])] : null;
    }

    /**
     * In 'required|max:' . $limit . "|size:$size", each gap must stand where a parameter begins.
     *
     * @return list<string>|null
     */
    private function ofText(Code $rule): ?array
    {
        $text = '';
        foreach ($rule->split('.') as $piece) {
            $isInterpolated = count($piece->parts) === 1 && $piece->at(0) === '"';
            [$own, $gaps] = $isInterpolated
                ? self::interpolated($piece->inside(0))
                : [$piece->literal() ?? self::GAP, $piece->literal() === null ? [$piece] : []];
            if (array_filter($gaps, $this->mayHoldRules(...))) {
                return null;
            }
            $text .= $own;
        }
        $open = array_filter(explode('|', $text), fn (string $one) => str_contains($one, self::GAP));
        $isKnown = ! $rule->matches('/\?/') && ! preg_grep('/^(?!\w+:)|[^:,=]\x00/', $open);

        return $isKnown ? array_values(array_map(RuleNames::of(...), $open)) : null;
    }

    /** @return array{string, list<Code>} The text with its gaps, and what fills them. */
    private static function interpolated(Code $string): array
    {
        $text = '';
        $filling = [];
        foreach ($string->parts as $part) {
            if ($part instanceof PhpToken && $part->is(T_ENCAPSED_AND_WHITESPACE)) {
                $text .= $part->text;
                continue;
            }
            // `$item->size` and `$item[0]` are several parts, and one gap.
            $opensGap = $part instanceof Code ? $part->bracket !== '[' : $part->is(T_VARIABLE);
            $text .= $opensGap ? self::GAP : '';
            $filling[] = $part;
        }

        return [$text, [new Code($filling)]];
    }

    /**
     * Whether a `|` is written in a gap, in a method that it calls or in what its variables are given. A property
     * that is written elsewhere may hold anything.
     *
     * @param list<string> $seen The variables that are being followed.
     */
    private function mayHoldRules(Code $gap, array $seen = [], ?Method $method = null): bool
    {
        $method ??= $this->method;
        $readsProperty = array_intersect($gap->variables(), $this->influences->properties);
        if ($readsProperty || str_contains(implode($gap->literals()), '|')) {
            return true;
        }
        foreach ($method->calledIn($gap) as $called) {
            if (! $called->body || $this->mayHoldRules($called->body, $called->body->variables(), $called)) {
                return true;
            }
        }
        $variables = array_diff($gap->variables(), $seen);
        foreach ($variables ? $method->body->levels() : [] as $level) {
            foreach ($level->statements() as $statement) {
                $isSource = ! $statement->isBlock() && array_intersect(Writes::assignedIn($statement), $variables);
                if ($isSource && $this->mayHoldRules($statement, [...$seen, ...$variables], $method)) {
                    return true;
                }
            }
        }

        return false;
    }
}
