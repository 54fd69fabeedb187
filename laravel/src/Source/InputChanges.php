<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use Illuminate\Http\Request;
use ValidatedFormKit\FieldSet;

/**
 * Finds the fields that a method writes into a request, as `prepareForValidation` does. It gives all fields where the
 * source does not say which.
 *
 * @internal
 */
final class InputChanges
{
    private const MERGING = ['merge', 'mergeIfMissing', 'add'];
    private const SETTING = ['offsetSet', 'offsetUnset', 'set', 'remove'];
    private const REPLACING = ['replace', 'initialize', 'setJson', 'convertedFiles'];
    private const BAGS = ['request', 'query', 'files'];
    private const BAG_GETTERS = ['json', 'getInputSource'];

    /** These hand the request to a callback. */
    private const LENDING = ['when', 'unless', 'tap'];

    /** These change no input, and may return the request. */
    private const FLUENT = '/^(?:when[A-Z]\w*|set[A-Z]\w*|instance)$/';

    /** The request's own input, which changes nothing when it is merged back. */
    private const WHOLE_INPUT = '/^(?:\$\w+->|parent::|request\(\)->)(?:all|input|validationData)\((?:\$\w+)?\)$/';

    /** @param list<string> $requests The variables that may hold the request. */
    private function __construct(private readonly Method $method, private readonly array $requests)
    {
    }

    /** For a method of the request itself. */
    public static function by(?Method $method): FieldSet
    {
        return $method ? self::in($method, ['$this']) : FieldSet::none();
    }

    /** For a middleware's `handle`. */
    public static function byMiddleware(Method $method): FieldSet
    {
        return self::in($method, array_slice($method->parameters(), 0, 1));
    }

    /** The fields in which the data that a method returns differs from the input, as for `validationData`. */
    public static function returnedBy(?Method $method): FieldSet
    {
        if (! $method?->body) {
            return $method ? FieldSet::all() : FieldSet::none();
        }
        $changes = new self($method, ['$this']);
        $found = self::by($method);
        foreach ($method->body->levels() as $level) {
            foreach ($level->statements() as $statement) {
                if ($statement->at(0) === 'return') {
                    $data = $statement->slice(1);
                    $found = $found->with($changes->holdsInput($data) ? $changes->keysOf($data) : FieldSet::all());
                }
            }
        }

        return $found;
    }

    /** @param list<string> $requests */
    private static function in(Method $method, array $requests): FieldSet
    {
        if (! $method->body || $method->body->matches(Method::DYNAMIC_CALL)) {
            return FieldSet::all();
        }
        preg_match_all('/(\$\w+)=request\(\);/', $method->body->text(), $aliases);
        $changes = new self($method, [...$requests, ...$aliases[1]]);
        $found = [];
        foreach ($method->body->levels() as $level) {
            foreach (array_keys($level->parts) as $index) {
                $found[] = $changes->at($level, $index);
            }
        }
        foreach ($method->calledIn($method->body) as $called) {
            // Any parameter of a middleware's helper may be the request.
            $found[] = self::in($called, $requests === ['$this'] ? $requests : $called->parameters());
        }

        return FieldSet::union($found);
    }

    /** What the expression that begins at an index changes, if it begins with the request. */
    private function at(Code $code, int $index): FieldSet
    {
        $name = $code->at($index);
        $isVariable = in_array($name, $this->requests, true);
        $isMember = in_array($code->at($index - 1), ['->', '?->', '::'], true);
        if ($isMember || (! $isVariable && ! preg_match('/^\\\\?[rR]equest$/', $name))) {
            return FieldSet::none();
        }
        $rest = $code->slice($index);
        if (! $isVariable) {
            return $this->chain($rest->slice($rest->matches('/^\\\\?request\(\)/') ? 2 : 1), false);
        }
        if ($rest->at(1) === '[') {
            $isRead = ! $rest->slice(2)->matches('/^(?:\[[^]]*\])*(?:\?\?|[.+])?=[^=]/')
                && ! $this->method->body->matches('/unset\([^;]*' . preg_quote($name) . '\[/');

            return $isRead ? FieldSet::none() : $rest->inside(1)->field();
        }
        if ($name === '$this' && ! in_array($rest->at(1), ['->', '?->', '::'], true)) {
            // It is handed to other code, which may do anything with it.
            return FieldSet::all();
        }
        $isAssigned = $code->at($index - 1) === '=' && in_array($rest->at(1), [';', '->', '?->'], true);

        return $this->chain($rest->slice(1), $isAssigned);
    }

    /**
     * What a chain of calls on the request changes.
     *
     * @param bool $escapes Whether the request, or the bag that the chain has come to, is kept if the chain ends here.
     *   It can then be written where we do not see it.
     */
    private function chain(Code $links, bool $escapes): FieldSet
    {
        if (! in_array($links->at(0), ['->', '?->', '::'], true)) {
            return $escapes ? FieldSet::all() : FieldSet::none();
        }
        $name = $links->at(1);
        if ($links->at(2) !== '(') {
            return in_array($name, self::BAGS, true) ? $this->chain($links->slice(2), true) : FieldSet::none();
        }
        $first = $links->inside(2)->split(',')[0] ?? null;
        $further = fn (bool $isKept) => $this->chain($links->slice(3), $isKept);

        return match (true) {
            in_array($name, [...self::REPLACING, ...self::LENDING], true),
            ! preg_match('/^\w+$/', $name),
            Request::hasMacro($name) => FieldSet::all(),
            in_array($name, self::MERGING, true) => $further($escapes && $name !== 'add')->with(
                $first ? $this->keysOf($first) : FieldSet::all(),
            ),
            in_array($name, self::SETTING, true) => $first?->field() ?? FieldSet::all(),
            in_array($name, self::BAG_GETTERS, true) && ! $first => $further(true),
            preg_match(self::FLUENT, $name) === 1 => $further(false),
            default => FieldSet::none(),
        };
    }

    /**
     * The keys that an array has beside, or in place of, the input's own.
     *
     * @param list<string> $seen The variables that are being followed.
     */
    private function keysOf(Code $array, array $seen = []): FieldSet
    {
        $each = fn (array $parts) => FieldSet::union(array_map(fn ($part) => $this->keysOf($part, $seen), $parts));
        $entries = $array->entries();
        $merged = $array->argumentsOf('array_merge', 'array_replace');
        $filtered = $array->argumentsOf('array_filter');

        return match (true) {
            $array->matches(self::WHOLE_INPUT) => FieldSet::none(),
            $entries !== null => FieldSet::union(array_map(
                fn (Code $entry) => $entry->at(0) === '...'
                    ? $this->keysOf($entry->slice(1), $seen)
                    : $entry->slice(0, $entry->find('=>') ?? 0)->field(),
                $entries
            )),
            $merged !== null => $each($merged),
            $filtered && $filtered[0]->entries() !== null && ! $this->holdsInput($filtered[0]) => $each([$filtered[0]]),
            $array->find('+') !== null && $array->find('?', '??') === null => $each($array->split('+')),
            $array->matches('/^\$\w+$/') => $this->keysOfVariable($array->at(0), $seen),
            default => FieldSet::all(),
        };
    }

    /** @param list<string> $seen */
    private function keysOfVariable(string $variable, array $seen): FieldSet
    {
        if (in_array($variable, $seen, true)) {
            return FieldSet::none();
        }
        $found = [];
        $isAssigned = false;
        foreach ($this->usesOf($variable) as [$before, $rest]) {
            if (in_array($rest->at(1), ['=', '+='], true)) {
                $isAssigned = true;
                $found[] = $this->keysOf($rest->slice(2)->split(';')[0], [...$seen, $variable]);
            } elseif ($rest->at(1) === '[') {
                $found[] = $rest->inside(1)->field();
            } elseif (! preg_match('/^(?:return|if|empty|count|merge\w*|array_merge|array_replace)$/', $before)) {
                $found[] = FieldSet::all();
            }
        }

        return $isAssigned ? FieldSet::union($found) : FieldSet::all();
    }

    /**
     * Each use of a variable: the word before it or before its brackets, and the code from it on.
     *
     * @return iterable<array{string, Code}>
     */
    private function usesOf(string $variable, ?Code $code = null, string $outerWord = ''): iterable
    {
        $code ??= $this->method->body;
        foreach ($code->parts as $index => $part) {
            $before = in_array($code->at($index - 1), ['', ','], true) ? $outerWord : $code->at($index - 1);
            if ($part instanceof Code) {
                yield from $this->usesOf($variable, $part, $before);
            } elseif ($part->text === $variable) {
                yield [$before, $code->slice($index)];
            }
        }
    }

    /** Whether data begins as the whole input. If not, a field that is left out of it is not judged at all. */
    private function holdsInput(Code $data): bool
    {
        $wholeInput = '/(?:\$this->|parent::)(?:all|input|validationData)\((?:\$\w+)?\)/';
        if (! $data->matches('/^\$\w+$/')) {
            return $data->matches($wholeInput);
        }
        foreach ($this->usesOf($data->at(0)) as [, $rest]) {
            $value = $rest->at(1) === '=' ? $rest->slice(2)->split(';')[0] : null;
            if ($value && ! $value->matches($wholeInput) && ! in_array($data->at(0), $value->variables(), true)) {
                return false;
            }
        }

        return true;
    }
}
