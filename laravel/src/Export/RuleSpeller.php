<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use BackedEnum;
use Closure;
use Illuminate\Contracts\Validation as Contracts;
use Illuminate\Support\Str;
use Illuminate\Validation\ConditionalRules;
use Illuminate\Validation\Rules;
use ValidatedFormKit\Internals;
use ValidatedFormKit\Reason;

/**
 * Writes a field's rules as text, objects too where that is exact. No closure is called.
 *
 * @internal
 */
final class RuleSpeller
{
    private const IMPLICIT = '/^(?:required|accepted|declined|present|filled|missing)/i';

    /** @return list<Spelling> */
    public static function spell(mixed $rules): array
    {
        $list = is_string($rules) ? explode('|', $rules) : (is_array($rules) ? $rules : [$rules]);

        return array_merge([], ...array_map(self::one(...), array_values($list)));
    }

    /** @return list<Spelling> */
    private static function one(mixed $rule): array
    {
        if ($rule instanceof Spelling) {
            return [$rule];
        }
        if (is_object($rule)) {
            $origin = Str::snake(class_basename($rule));

            return array_map(fn (Spelling $spelling) => $spelling->from($origin), self::object($rule));
        }
        if (is_array($rule)) {
            $isPlain = $rule && array_filter($rule, is_scalar(...)) === $rule;
            $name = $isPlain ? (string) array_shift($rule) : '';

            return [
                $isPlain && ! str_contains($name, 'regex')
                    ? Spelling::of(RuleNames::write($name, $rule))
                    : Spelling::unknown(),
            ];
        }

        return trim((string) $rule) === '' ? [] : [Spelling::of((string) $rule)];
    }

    /**
     * By the exact class, since a subclass may judge otherwise.
     *
     * @return list<Spelling>
     */
    private static function object(object $rule): array
    {
        return match ($rule::class) {
            Rules\In::class,
            Rules\NotIn::class,
            Rules\Dimensions::class,
            Rules\ArrayRule::class,
            Rules\ArrayKeys::class,
            Rules\Contains::class,
            Rules\DoesntContain::class
                => self::one((string) $rule),
            Rules\Date::class, Rules\Numeric::class, Rules\StringRule::class => self::spell((string) $rule),
            Rules\File::class, Rules\ImageFile::class, Rules\Email::class => self::ownRulesOf($rule),
            Rules\RequiredIf::class,
            Rules\RequiredUnless::class,
            Rules\ProhibitedIf::class,
            Rules\ProhibitedUnless::class
                => self::onCondition($rule, Spelling::server()),
            Rules\ExcludeIf::class, Rules\ExcludeUnless::class => self::onCondition($rule, Spelling::unknown()),
            Rules\Password::class => self::password($rule),
            Rules\Enum::class => [self::enum($rule)],
            Rules\Exists::class, Rules\Unique::class => $rule->queryCallbacks()
                ? [Spelling::server(new Reason('its query has a closure, which only the server can run'))]
                : self::one((string) $rule),
            ConditionalRules::class => self::conditional($rule),
            default => [self::canOnlyRefuse($rule) ? Spelling::server() : Spelling::unknown()],
        };
    }

    /**
     * Laravel skips such an object for an absent field, and so the rules in it that would refuse one.
     *
     * @return list<Spelling>
     */
    private static function ownRulesOf(object $rule): array
    {
        return array_map(
            fn (Spelling $own) => preg_match(self::IMPLICIT, (string) $own->text) ? Spelling::server() : $own,
            self::spell(Internals::call($rule, 'buildValidationRules')),
        );
    }

    private static function canOnlyRefuse(object $rule): bool
    {
        return $rule instanceof Closure ||
            $rule instanceof Contracts\Rule ||
            $rule instanceof Contracts\ValidationRule ||
            $rule instanceof Contracts\InvokableRule ||
            $rule instanceof Rules\Exists ||
            $rule instanceof Rules\Unique;
    }

    /**
     * A rule that is spelt as nothing still counts, since its condition may be another at the post.
     *
     * @return list<Spelling>
     */
    private static function onCondition(object $rule, Spelling $otherwise): array
    {
        return is_bool($rule->condition) ? [$otherwise->spelt((string) $rule)] : [$otherwise];
    }

    /** @return list<Spelling> */
    private static function conditional(ConditionalRules $rule): array
    {
        $condition = Internals::get($rule, 'condition');
        $branches = [Internals::get($rule, 'rules'), Internals::get($rule, 'defaultRules')];
        if (array_filter($branches, fn (mixed $branch) => $branch instanceof Closure)) {
            return [Spelling::unknown()];
        }
        if (! is_callable($condition)) {
            return self::spell($branches[$condition ? 0 : 1]);
        }
        $mayRelax = array_filter(array_merge(...array_map(self::spell(...), $branches)), fn ($one) => $one->mayRelax);

        return [$mayRelax ? Spelling::unknown() : Spelling::server()];
    }

    /** @return list<Spelling> */
    private static function password(Rules\Password $rule): array
    {
        $has = fn (string $property) => Internals::get($rule, $property);
        $demands = array_keys(
            array_filter([
                "min={$has('min')}" => true,
                "max={$has('max')}" => $has('max'),
                'mixed' => $has('mixedCase'),
                'letters' => $has('letters'),
                'numbers' => $has('numbers'),
                'symbols' => $has('symbols'),
            ]),
        );
        if (array_filter(self::spell($has('customRules')), fn (Spelling $own) => $own->mayRelax)) {
            return [Spelling::server()];
        }

        return array_values(
            array_filter([
                $has('required') ? Spelling::of('required') : null,
                Spelling::of('password:' . implode(',', $demands)),
                $has('uncompromised') || $has('customRules') ? Spelling::server() : null,
            ]),
        );
    }

    /** An enum of integers takes `01` and `1.0` too, so no list of its cases is exact. */
    private static function enum(Rules\Enum $rule): Spelling
    {
        $type = Internals::get($rule, 'type');
        if (! is_subclass_of($type, BackedEnum::class)) {
            return Spelling::server();
        }
        $except = Internals::get($rule, 'except') ?? [];
        $cases =
            Internals::get($rule, 'only') ?:
            array_filter($type::cases(), fn ($case) => ! in_array($case, $except, true));
        $values = array_column($cases, 'value');
        $isText = $values && count($values) === count($cases) && array_filter($values, is_string(...)) === $values;

        return $isText ? Spelling::of(RuleNames::write('in', $values)) : Spelling::server();
    }
}
