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
    private const BAGS = '(?:->(?:request|query|files|json\(\)|getInputSource\(\)))?';

    /** The request's own input, which changes nothing when it is merged back. */
    private const WHOLE_INPUT = '/^(?:\$\w+->|parent::|request\(\)->)(?:all|input|validationData)\((?:\$\w+)?\)$/';

    /** @param string $request The variable that holds the request. */
    private function __construct(private readonly Method $method, private readonly string $request)
    {
    }

    /** For a method of the request itself. */
    public static function by(?Method $method): FieldSet
    {
        return $method ? self::in($method, '$this') : FieldSet::none();
    }

    /** For a middleware's `handle`. */
    public static function byMiddleware(Method $method): FieldSet
    {
        return self::in($method, $method->firstParameter() ?? '$request');
    }

    /** The fields in which the data that a method returns differs from the input, as for `validationData`. */
    public static function returnedBy(?Method $method): FieldSet
    {
        if (! $method?->body) {
            return $method ? FieldSet::all() : FieldSet::none();
        }
        $changes = new self($method, '$this');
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

    /**
     * The properties that a method sets, as `$this->name`.
     *
     * @return list<string>
     */
    public static function propertiesSetBy(?Method $method): array
    {
        if (! $method?->body) {
            return [];
        }
        preg_match_all('/\$this->\w+(?=(?:\[[^]]*\])*(?:\?\?|[.+|])?=[^=>])/', $method->body->text(), $found);

        return array_merge($found[0], ...array_map(self::propertiesSetBy(...), [...$method->calledIn($method->body)]));
    }

    private static function in(Method $method, string $request): FieldSet
    {
        if (! $method->body) {
            return FieldSet::all();
        }
        $changes = new self($method, $request);
        $found = [];
        foreach ($method->body->levels() as $level) {
            foreach (array_keys($level->parts) as $index) {
                $found[] = $changes->at($level, $index);
            }
        }
        foreach ($method->calledIn($method->body) as $called) {
            $found[] = $request === '$this' ? self::by($called) : self::byMiddleware($called);
        }

        return FieldSet::union($found);
    }

    /** What the expression that begins at an index changes, if it begins with the request. */
    private function at(Code $code, int $index): FieldSet
    {
        if (! in_array($code->at($index), [$this->request, 'request', 'Request', '\Request'], true)) {
            return FieldSet::none();
        }
        $rest = $code->slice($index);
        $next = $rest->at(1);
        if ($rest->at(0) === $this->request && $next === '[') {
            $isRead = ! $rest->slice(2)->matches('/^(?:\[[^]]*\])*(?:\?\?|[.+])?=[^=]/')
                && ! $this->method->body->matches('/unset\([^;]*' . preg_quote($this->request) . '\[/');

            return $isRead ? FieldSet::none() : $rest->inside(1)->field();
        }
        if ($rest->at(0) === '$this' && ! in_array($next, ['->', '?->', '::'], true)) {
            // It is handed to other code, which may do anything with it.
            return FieldSet::all();
        }
        $start = '(?:' . preg_quote($this->request) . '|request\(\)|\\\\?Request)' . self::BAGS . '(?:->|::)';
        if (! preg_match("/^$start(\w+)(\()?/", $rest->text(), $found)) {
            return FieldSet::none();
        }
        $arguments = $rest->inside((int) $rest->find($found[1]) + 1)->split(',');

        return match (true) {
            in_array($found[1], self::REPLACING, true) => FieldSet::all(),
            ! isset($found[2]) => FieldSet::none(),
            in_array($found[1], self::MERGING, true) => $arguments ? $this->keysOf($arguments[0]) : FieldSet::all(),
            in_array($found[1], self::SETTING, true) => $arguments ? $arguments[0]->field() : FieldSet::all(),
            // A bag that is kept in a variable, or a macro, can be written where we do not see it.
            $found[1] === 'getInputSource' || Request::hasMacro($found[1]) => FieldSet::all(),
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
