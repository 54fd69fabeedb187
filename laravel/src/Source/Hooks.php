<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use ValidatedFormKit\Export\RuleNames;
use ValidatedFormKit\FieldSet;

/**
 * What a form request does to its validator beside giving it `rules()`.
 *
 * @internal
 */
final class Hooks
{
    /** With one of these overridden, `rules()` may not be what decides. */
    private const TAKEOVERS = [
        'validator',
        'createDefaultValidator',
        'getValidatorInstance',
        'validateResolved',
        'validationRules',
        'input',
    ];

    /** What `withValidator` can do to the validator without letting any more input pass. */
    private const HARMLESS = [
        'after',
        'getData',
        'setAttributeNames',
        'addCustomAttributes',
        'setCustomMessages',
        'addCustomValues',
        'setValueNames',
        'stopOnFirstFailure',
        'addReplacer',
        'errors',
        'fails',
        'passes',
    ];

    /** The fields whose rules may not hold. */
    public static function doubted(string $request): FieldSet
    {
        foreach (self::TAKEOVERS as $name) {
            if (Method::of($request, $name)) {
                return FieldSet::all();
            }
        }
        // A request that does not throw hands its errors to the controller, which may take the post all the same.
        $failed = Method::of($request, 'failedValidation');
        if ($failed && ! Throws::always($failed)) {
            return FieldSet::all();
        }
        $hook = Method::of($request, 'withValidator');

        return $hook ? self::relaxedBy($hook) : FieldSet::none();
    }

    /**
     * The fields that the hooks may find fault with: those that they name, or else any.
     *
     * @param list<string> $paths The fields that have rules.
     * @return list<string>
     */
    public static function judged(string $request, array $paths): array
    {
        $judged = [];
        foreach (array_filter([Method::of($request, 'withValidator'), Method::of($request, 'after')]) as $hook) {
            $named = self::namedBy($hook);
            $known = array_filter($paths, $named->touches(...));
            array_push($judged, ...$named->isEmpty() ? $paths : [...$known, ...$named->paths()]);
        }

        return $judged;
    }

    private static function namedBy(Method $hook): FieldSet
    {
        $found = [];
        foreach ($hook->body?->levels() ?? [] as $level) {
            foreach (array_keys($level->parts) as $index) {
                if (preg_match('/^->(?:add|addFailure|sometimes)$/', $level->at($index) . $level->at($index + 1))) {
                    $found[] = self::fieldsIn($level->inside($index + 2)->split(',')[0] ?? new Code([]));
                }
            }
        }

        return FieldSet::union($found);
    }

    private static function fieldsIn(Code $argument): FieldSet
    {
        return FieldSet::union(array_map(fn (Code $key) => $key->field(), $argument->entries() ?? [$argument]));
    }

    private static function relaxedBy(Method $hook): FieldSet
    {
        $isReadable = $hook->body && ! $hook->body->matches('/->forget\(/');

        return $isReadable ? self::relaxedIn($hook->body, $hook->parameters()[0] ?? '') : FieldSet::all();
    }

    private static function relaxedIn(Code $code, string $validator): FieldSet
    {
        $found = [];
        foreach ($code->parts as $index => $part) {
            $call = $code->at($index + 1) === '->' ? $code->at($index + 2) : null;
            $found[] = match (true) {
                // What `after` is given runs once the rules have.
                $part instanceof Code => in_array($code->at($index - 1), ['after', 'use'], true)
                    ? FieldSet::none()
                    : self::relaxedIn($part, $validator),
                $code->at($index) === '->' && $code->at($index + 1) === 'sometimes' => self::relaxedBySometimes(
                    $code->inside($index + 2)->split(','),
                ),
                $part->text !== $validator || in_array($call, [...self::HARMLESS, 'sometimes'], true)
                    => FieldSet::none(),
                default => FieldSet::all(),
            };
        }

        return FieldSet::union($found);
    }

    /** @param list<Code> $arguments */
    private static function relaxedBySometimes(array $arguments): FieldSet
    {
        if (count($arguments) < 2) {
            return FieldSet::all();
        }
        foreach ($arguments[1]->entries() ?? [$arguments[1]] as $rules) {
            $written = $rules->literal();
            if ($written === null || array_filter(explode('|', $written), RuleNames::relaxes(...))) {
                return self::fieldsIn($arguments[0]);
            }
        }

        return FieldSet::none();
    }
}
