<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use Illuminate\Support\Str;
use ValidatedFormKit\FieldSet;

/**
 * Finds the fields whose rules may be others when the form is posted, because they are worked out from the input, the
 * clock or the database. It follows such values through `rules()`, and gives all fields where it cannot.
 *
 * @internal
 */
final class VaryingRules
{
    /** Ways to the input and the clock that a run of the method does not show. */
    private const UNSEEN_SOURCES =
        '/\$_(?:POST|GET|REQUEST|FILES)\b|->(?:request|query|files)->' .
        '|(?:->|Request::)(?:post|query|json|file|hasFile|allFiles|getContent|getPayload|fullUrl)\(' .
        '|(?<![\w>:$])(?:now|today|date|gmdate|time|strtotime|date_create)\(' .
        '|\b(?:Carbon\w*|Date)::|new \\\\?(?:Carbon|DateTime)/';

    private const ASSIGNMENTS = ['=', '.=', '+=', '??='];

    /** @var array<string, FieldSet> The variables that vary. For an array of rules, only at these fields. */
    private array $variables;

    /**
     * @param array<string, list<int>> $readings By file, the lines that read the input or the database in a run.
     * @param list<string> $properties Those of the request that are set from the input, as `$this->name`.
     */
    private function __construct(
        private readonly Method $method,
        private readonly array $readings,
        private readonly array $properties,
    ) {
        $this->variables = array_fill_keys($properties, FieldSet::all());
    }

    /**
     * @param array<string, list<int>> $readings
     * @param list<string> $properties
     */
    public static function in(Method $method, array $readings, array $properties): FieldSet
    {
        return $method->body
            ? (new self($method, $readings, $properties))->block($method->body, false)
            : FieldSet::all();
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
                continue;
            }
            $head = $statement->slice(0, -1);
            $body = $statement->inside(count($head->parts));
            $headVaries = $this->varies($head) || $followsVarying;
            if ($headVaries) {
                $this->spoil($head->at(0) === 'foreach' ? $this->loopVariables($head) : $this->assigned($head));
            }
            $found = $found->with($this->block($body, $isOptional || $headVaries));
        }

        return $found;
    }

    private function statement(Code $statement, bool $isOptional): FieldSet
    {
        if ($statement->at(0) === 'return') {
            return $isOptional ? FieldSet::all() : $this->rules($statement->slice(1), false);
        }
        if ($statement->at(0) === 'throw' || (! $isOptional && ! $this->varies($statement))) {
            return FieldSet::none();
        }
        $operator = $statement->find(...self::ASSIGNMENTS);
        $target = $statement->at(0) === 'unset' ? $statement->inside(1) : $statement->slice(0, $operator ?? 0);
        $variable = $target->at(0);
        if ($target->find(',') !== null || ! $target->matches('/^\$(?!this\b)\w+(?:\[.*\])?$/')) {
            // Any variable in it may have been written by reference.
            $this->spoil($statement->variables());

            return $statement->matches('/ return |^(?:break|continue|case)/') ? FieldSet::all() : FieldSet::none();
        }
        $value = $statement->slice((int) $operator + 1);
        $keepsTheRest = $statement->at((int) $operator) === '+=' || in_array($variable, $value->variables(), true);
        $found = match (true) {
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
                array_map(fn ($entry) => $this->entry($entry, $isOptional), $entries),
            ),
            $merged !== null => $each($merged, $isOptional),
            $question !== null => $this->choice($code, $question, $isOptional, $each),
            $code->find('+') !== null => $each($code->split('+'), $isOptional),
            count($code->parts) === 1 && $code->at(0) === '(' => $each([$code->inside(0)->slice(0)], $isOptional),
            $called && ! $isOptional && ! $this->varies($code->inside(3)->slice(0)) => self::in(
                $called,
                $this->readings,
                $this->properties,
            ),
            default => FieldSet::all(),
        };
    }

    /** @param callable(list<Code>, bool): FieldSet $each */
    private function choice(Code $code, int $question, bool $isOptional, callable $each): FieldSet
    {
        $branches = $code->slice($question + 1)->split(':');

        return count($branches) === 2
            ? $each($branches, $isOptional || $this->varies($code->slice(0, $question)))
            : FieldSet::all();
    }

    private function entry(Code $entry, bool $isOptional): FieldSet
    {
        if ($entry->at(0) === '...') {
            return $this->rules($entry->slice(1), $isOptional);
        }
        if (! $isOptional && ! $this->varies($entry)) {
            return FieldSet::none();
        }
        $arrow = $entry->find('=>');
        $key = $entry->slice(0, $arrow ?? 0);
        $names = $isOptional || $key->literal() === null ? null : $this->varyingNames($entry->slice($arrow + 1));

        return $names === null ? $key->field() : FieldSet::rulesOf($key->literal(), ...$names);
    }

    /**
     * The rules of a field of which only the parameters vary. Null if there is no telling which rules it has.
     *
     * @return list<string>|null
     */
    private function varyingNames(Code $value): ?array
    {
        $names = [];
        foreach ($value->entries() ?? [$value] as $rule) {
            if (! $this->varies($rule)) {
                continue;
            }
            $start = $rule->literalStart();
            if ($start !== null) {
                // In 'required|max:' . $limit . '|size:' . $size, every rule that is left open varies.
                preg_match_all('/(?:^|\|)(\w+):[^|]*$/m', implode("\n", $rule->literals()), $open);
                $isKnown = preg_match('/(?:^|\|)\w+:[^|]*$/', $start) && ! $this->joinsWholeRules($rule);
                array_push($names, ...$open[1]);
            } else {
                $isKnown =
                    preg_match('/^(?:[\w\\\\]*Rule::| new [\w\\\\]*?)(\w+)\(/', $rule->text(), $found) &&
                    ! in_array($found[1], ['when', 'unless'], true) &&
                    $rule->find('?', '??') === null;
                $names[] = $found[1] ?? '';
            }
            if (! $isKnown) {
                return null;
            }
        }

        return array_map(Str::snake(...), $names);
    }

    /** Whether what is joined to a string of rules may bring further rules, as after a `|` or from a condition. */
    private function joinsWholeRules(Code $rule): bool
    {
        return $rule->matches('/\?/') || preg_match('/\|$/m', implode("\n", $rule->literals())) === 1;
    }

    private function varies(Code $code): bool
    {
        foreach ($code->variables() as $variable) {
            if (! ($this->variables[$variable] ?? FieldSet::none())->isEmpty()) {
                return true;
            }
        }
        foreach ($this->readings[$this->method->file] ?? [] as $line) {
            if ($code->spans($line) && $code->matches('/[$(]/')) {
                return true;
            }
        }
        foreach ($this->method->calledIn($code) as $called) {
            if (! $called->body || (new self($called, [], $this->properties))->varies($called->body)) {
                return true;
            }
        }

        return $code->matches(self::UNSEEN_SOURCES);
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

    /** @return list<string> */
    private function assigned(Code $head): array
    {
        preg_match_all('/\$\w+(?==[^=])/', $head->text(), $found);

        return $found[0];
    }
}
