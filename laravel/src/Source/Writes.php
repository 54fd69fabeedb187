<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use ReflectionClass;

/**
 * Finds the variables and properties that some code may write.
 *
 * @internal
 */
final class Writes
{
    public const OPERATORS = ['=', '.=', '+=', '-=', '*=', '/=', '%=', '**=', '|=', '&=', '^=', '<<=', '>>=', '??='];

    /** Calls that are known to take their arguments by value. */
    private const READERS =
        '/^\\\\?(?:if|elseif|switch|match|foreach|return|isset|empty|count|collect|implode|join|sprintf|in|notIn|' .
        'in_array|is_\w+|only|except|array|array_(?:merge|replace|keys|values|map|filter|diff|intersect|key_)\w*)$/';

    /**
     * Those that are assigned, counted up or down, or referred to, at any depth.
     *
     * @return list<string>
     */
    public static function assignedIn(Code $code): array
    {
        $found = [];
        foreach ($code->levels() as $level) {
            foreach (array_keys($level->parts) as $index) {
                $mark = $level->at($index);
                if (in_array($mark, [...self::OPERATORS, '++', '--'], true)) {
                    array_push($found, ...self::targetBefore($level, $index));
                }
                if (in_array($mark, ['++', '--', '&'], true)) {
                    array_push($found, ...$level->slice($index + 1, 3)->variables());
                } elseif (preg_match('/^\\\\?(?:unset|preg_match(?:_all)?|parse_str)$/', $mark)) {
                    $arguments = $level->inside($index + 1)->split(',');
                    foreach ($mark === 'unset' ? $arguments : array_slice($arguments, -1) as $argument) {
                        array_push($found, ...array_slice($argument->variables(), 0, 1));
                    }
                }
            }
        }

        return $found;
    }

    /**
     * The properties that any method of a class may write: as `$this->name`, or as `$name` if static. What is written
     * there, and whether, may follow the input.
     *
     * @return list<string>
     */
    public static function propertiesOf(string $class): array
    {
        $declared = self::declaredBy($class);
        $found = [];
        foreach (Method::allOf($class) as $method) {
            if (! $method->body || $method->body->matches('/\$this->(?:\$\w+|\{.*?\})(?:\[.*?\])*\W{0,2}=[^=>]/')) {
                array_push($found, ...$declared);
            }
            $body = $method->body ?? new Code([]);
            $isProperty = fn (string $name) => str_starts_with($name, '$this->') || in_array($name, $declared, true);
            array_push(
                $found,
                ...array_filter(self::assignedIn($body), $isProperty),
                ...array_intersect(self::handedOnIn($body), $declared),
            );
        }

        return array_values(array_unique($found));
    }

    /** @return list<string> */
    private static function declaredBy(string $class): array
    {
        $names = [];
        foreach (array_filter([$class, ...array_values(class_parents($class))], Method::isOwn(...)) as $owner) {
            foreach ((new ReflectionClass($owner))->getProperties() as $property) {
                if (Method::isOwn($property->class)) {
                    $names[] = ($property->isStatic() ? '$' : '$this->') . $property->name;
                }
            }
        }

        return $names;
    }

    /**
     * Those that may be written without an assignment: an argument, or an object that a statement calls.
     *
     * @return list<string>
     */
    private static function handedOnIn(Code $code): array
    {
        $pieces = [];
        foreach ($code->levels() as $level) {
            foreach (array_keys($level->parts) as $index) {
                $callee = $level->at($index - 1);
                $arguments = $level->inside($index);
                $mayWrite = preg_match('/\w$/', $callee) && ! preg_match(self::READERS, $callee);
                if ($level->at($index) === '(' && ($mayWrite || $arguments->matches('/ as .*&/'))) {
                    array_push($pieces, ...$arguments->split(','));
                }
            }
            array_push($pieces, ...$level->find(';') === null ? [] : $level->statements());
        }
        $name = fn (Code $piece) => preg_match('/^(?|(\$this->\w+)|(?:self|static)::(\$\w+))/', $piece->text(), $found)
            ? $found[1]
            : '';

        return array_map($name, $pieces);
    }

    /**
     * In `$rules['a']->b = `, that is `$rules`. In `[$a, $b] = `, it is both.
     *
     * @return list<string>
     */
    private static function targetBefore(Code $code, int $operator): array
    {
        $start = $operator - 1;
        while ($start > 0) {
            if (in_array($code->at($start - 1), ['->', '?->'], true)) {
                $start -= 2;
            } elseif ($code->at($start) === '[' && preg_match('/^[$\w[]/', $code->at($start - 1))) {
                $start--;
            } else {
                break;
            }
        }
        $target = $code->slice(max($start, 0), $operator - max($start, 0));

        return str_starts_with($target->at(0), '$') ? array_slice($target->variables(), 0, 1) : $target->variables();
    }
}
