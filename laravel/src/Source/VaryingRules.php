<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use ValidatedFormKit\FieldSet;

/**
 * Finds the fields whose rules may be others when the form is posted, because they are worked out from the input, the
 * clock or the database. It follows such values through `rules()`, and gives all fields where it cannot.
 *
 * @internal
 */
final class VaryingRules
{
    /** With a reference, or a block that has no braces to end it, a write cannot be tied to its variable or cause. */
    private const UNTRACEABLE = '/(?:=|=>| as )&|\bend(?:if|foreach|for|while|switch)\b|\bextract\(|\$\$/';

    /** @var array<string, FieldSet> The variables that vary. For an array of rules, only at these fields. */
    private array $variables = [];

    private function __construct(private readonly Method $method, private readonly Influences $influences)
    {
    }

    public static function in(Method $method, Influences $influences): FieldSet
    {
        $body = $method->body;
        if (! $body || ($body->matches(self::UNTRACEABLE) && $influences->reach($method, $body))) {
            return FieldSet::all();
        }

        return (new self($method, $influences))->block($body, false);
    }

    /** What varies in the arrays that a block returns. `$isOptional` if whether the block runs varies. */
    private function block(Code $block, bool $isOptional): FieldSet
    {
        $found = FieldSet::none();
        $headVaries = false;
        foreach ($block->statements() as $statement) {
            $followsVarying = $headVaries && preg_match('/^(?:else|catch|finally)/i', $statement->at(0));
            if (! $statement->isBlock()) {
                $found = $found->with($this->statement($statement, $isOptional || $followsVarying));
                $headVaries = $followsVarying || ($statement->at(0) === 'if' && $this->varies($statement));
                continue;
            }
            $head = $statement->slice(0, -1);
            $body = $statement->inside(count($head->parts));
            $headVaries = $this->varies($head) || $followsVarying;
            if ($headVaries) {
                $this->spoil($head->at(0) === 'foreach' ? $this->loopVariables($head) : Writes::assignedIn($head));
            }
            if (in_array($head->at(0), ['foreach', 'for', 'while', 'do'], true)) {
                // One round can read what the one before it wrote.
                $this->block($body, $isOptional || $headVaries);
            }
            $found = $found->with($this->block($body, $isOptional || $headVaries));
        }

        return $found;
    }

    private function statement(Code $statement, bool $isOptional): FieldSet
    {
        if ($statement->at(0) === 'throw' || (! $isOptional && ! $this->varies($statement))) {
            return FieldSet::none();
        }
        if ($statement->at(0) === 'return') {
            $this->spoil(Writes::assignedIn($statement));

            return $isOptional ? FieldSet::all() : $this->rules($statement->slice(1), false);
        }
        $operator = $statement->find(...Writes::OPERATORS);
        $target = $statement->at(0) === 'unset' ? $statement->inside(1) : $statement->slice(0, $operator ?? 0);
        $variable = $target->at(0);
        if ($target->find(',') !== null || ! $target->matches('/^\$(?!this\b)\w+(?:\[.*\])?$/')) {
            // Any variable in it may have been written by reference.
            $this->spoil(preg_grep('/^\$this->/', $statement->variables(), PREG_GREP_INVERT));

            return $statement->matches('/ return |^(?:break|continue|case)/') ? FieldSet::all() : FieldSet::none();
        }
        $value = $statement->slice((int) $operator + 1);
        $this->spoil($operator === null ? [] : Writes::assignedIn($value));
        $keepsTheRest = $statement->at((int) $operator) === '+=' || self::keeps($value, $variable);
        $isSet = $statement->at((int) $operator) === '=';
        $found = match (true) {
            $isSet && $target->matches('/^\$\w+\[\'\'\]\[\]$/') && VaryingParameters::isClosure($value)
                => FieldSet::none(),
            $isSet && count($target->parts) === 2 && ! $isOptional => $this->field($target->inside(1), $value),
            count($target->parts) > 1 => $target->inside(1)->field(),
            $isOptional && ! $keepsTheRest => FieldSet::all(),
            default => $this->rules($value, $isOptional, $variable),
        };
        $this->variables[$variable] = $found->with($this->variables[$variable] ?? FieldSet::none());

        return FieldSet::none();
    }

    /** What varies in an array of rules. With `$isOptional`, so does all that it adds to the variable `$base`. */
    private function rules(Code $code, bool $isOptional, ?string $base = null): FieldSet
    {
        $isVariable = count($code->parts) === 1 && str_starts_with($code->at(0), '$');
        if ($isVariable && (! $isOptional || $code->at(0) === $base)) {
            return $this->variables[$code->at(0)] ?? FieldSet::none();
        }
        if (! $isOptional && ! $this->varies($code)) {
            return FieldSet::none();
        }
        $each = fn (array $parts, bool $optional) => FieldSet::union(
            array_map(fn (Code $part) => $this->rules($part, $optional, $base), $parts),
        );
        $entries = $code->entries();
        $merged = $code->argumentsOf('array_merge', 'array_replace');
        $question = $code->find('?');
        $called = count($code->parts) === 4 ? $this->method->calledAt($code, 0) : null;

        return match (true) {
            $entries !== null => FieldSet::union(
                array_map(fn ($entry) => $this->entry($entry, $isOptional, $base), $entries),
            ),
            $merged !== null => $each($merged, $isOptional),
            $question !== null => $this->choice($code, $question, $isOptional, $base),
            $code->find('+') !== null => $each($code->split('+'), $isOptional),
            count($code->parts) === 1 && $code->at(0) === '(' => $each([$code->inside(0)->slice(0)], $isOptional),
            $called && ! $isOptional && ! $this->varies($code->inside(3)->slice(0)) => self::in(
                $called,
                $this->influences,
            ),
            default => FieldSet::all(),
        };
    }

    private function choice(Code $code, int $question, bool $isOptional, ?string $base): FieldSet
    {
        $branches = $code->slice($question + 1)->split(':');
        $isOptional = $isOptional || $this->varies($code->slice(0, $question));
        $base = $base && self::keeps($code, $base) ? $base : null;

        return count($branches) === 2
            ? FieldSet::union(array_map(fn (Code $branch) => $this->rules($branch, $isOptional, $base), $branches))
            : FieldSet::all();
    }

    /** Whether an array surely has every field that a variable has. */
    private static function keeps(Code $code, string $variable): bool
    {
        $keeping = fn (array $parts) => count(array_filter($parts, fn (Code $part) => self::keeps($part, $variable)));
        $question = $code->find('?');
        $spread = array_filter($code->entries() ?? [], fn (Code $entry) => $entry->at(0) === '...');

        return match (true) {
            $question !== null => $keeping($code->slice($question + 1)->split(':')) === 2,
            $code->find('+') !== null => $keeping($code->split('+')) > 0,
            $spread !== [] => $keeping(array_map(fn (Code $entry) => $entry->slice(1), $spread)) > 0,
            count($code->parts) > 1 => $keeping($code->argumentsOf('array_merge', 'array_replace') ?? []) > 0,
            $code->at(0) === '(' => self::keeps($code->inside(0)->slice(0), $variable),
            default => $code->at(0) === $variable,
        };
    }

    private function entry(Code $entry, bool $isOptional, ?string $base): FieldSet
    {
        if ($entry->at(0) === '...') {
            return $this->rules($entry->slice(1), $isOptional, $base);
        }
        if (! $isOptional && ! $this->varies($entry)) {
            return FieldSet::none();
        }
        $arrow = $entry->find('=>');
        $key = $entry->slice(0, $arrow ?? 0);

        return $isOptional ? $key->field() : $this->field($key, $entry->slice((int) $arrow + 1));
    }

    /** What varies in the rules that a field is surely given. */
    private function field(Code $key, Code $rules): FieldSet
    {
        $path = $key->literal();
        $parameters = new VaryingParameters($this->method, $this->influences, $this->varies(...));
        $names = $path === null ? null : $parameters->namesIn($rules);

        return $names === null ? $key->field() : FieldSet::rulesOf($path, ...$names);
    }

    private function varies(Code $code): bool
    {
        foreach ($code->variables() as $variable) {
            if (! ($this->variables[$variable] ?? FieldSet::none())->isEmpty()) {
                return true;
            }
        }

        return $this->influences->reach($this->method, $code);
    }

    /** @param list<string> $variables */
    private function spoil(array $variables): void
    {
        $this->variables = array_fill_keys($variables, FieldSet::all()) + $this->variables;
    }

    /** @return list<string> */
    private function loopVariables(Code $head): array
    {
        return $head->inside(1)->slice((int) $head->inside(1)->find('as'))->variables();
    }
}
