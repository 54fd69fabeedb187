<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Closure;
use Illuminate\Support\Str;
use Illuminate\Validation\Rule;
use ReflectionClass;
use Throwable;
use ValidatedFormKit\Reader\Operators;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Opaque;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\RuleGroup;
use ValidatedFormKit\Reader\Values\RuleObject;
use ValidatedFormKit\Reader\Values\Secret;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Really calls the framework's rule builders, where their arguments can be worked out.
 *
 * @internal
 */
final class RuleBuilders
{
    /** The builders, by class or by method of `Rule`, whose rules relax no other. */
    private const REFUSING = [
        'anyof', 'can', 'contains', 'dimensions', 'doesntcontain', 'email', 'enum', 'exists', 'file', 'imagefile',
        'in', 'notin', 'password', 'prohibitedif', 'prohibitedunless', 'requiredif', 'requiredunless', 'unique',
    ];

    /** These would judge a value or run a callback. */
    private const NOT_BUILDING = '/^(?:passes|validate|compile|message|when|unless|macro|mixin|flushmacros|set|__)/';

    private const CONTRACTS = [
        'Illuminate\Contracts\Validation\Rule',
        'Illuminate\Contracts\Validation\ValidationRule',
        'Illuminate\Contracts\Validation\InvokableRule',
    ];

    public static function isOne(string $class): bool
    {
        $name = class_exists($class) ? (new ReflectionClass($class))->name : '';

        return $name === Rule::class || str_starts_with($name, 'Illuminate\Validation\Rules\\');
    }

    public static function isApplications(string $class): bool
    {
        return array_filter(self::CONTRACTS, fn (string $contract) => is_a($class, $contract, true)) !== [];
    }

    /** It can only refuse, and only the server can run it, whatever it is made with. */
    public static function ofApplication(string $class, Call $call): RuleObject
    {
        $why = new Opaque($call->reason('it is a rule of the application'));

        return new RuleObject(Str::snake(class_basename($class)), $why, true, $call->scope->condition, $why->reason);
    }

    public static function start(string $class, Call $call): Unknown
    {
        $isFactory = is_a($class, Rule::class, true);
        if ($isFactory && in_array($call->name, ['when', 'unless'], true)) {
            return self::conditional($call);
        }
        if ($call->name === 'defaults' && $call->arguments) {
            $call->scope->reading->doubt ??= $call->deed('sets the defaults of a rule');

            return $call->varying('sets the defaults of a rule');
        }
        $name = $isFactory ? $call->node->name->toString() : class_basename($class);

        return self::build($name, self::isBuilding($class, $call) ? [$class, $call->name] : null, $call);
    }

    public static function construct(string $class, Call $call): RuleObject
    {
        return self::build(class_basename($class), fn (mixed ...$arguments) => new $class(...$arguments), $call);
    }

    public static function extend(RuleObject $built, Call $call): RuleObject
    {
        $condition = $call->scope->condition;
        if ($condition && $condition !== $built->condition) {
            $built->doubt($condition->outcome());
        }
        // A live check is encrypted, so it may hold a secret.
        $isLookup = in_array($built->name, ['unique', 'exists'], true);
        $open = fn (mixed $one) => $isLookup && $one instanceof Secret ? $one->value : $one;
        $arguments = array_map($open, $call->arguments);
        $first = $call->argument(0);
        $rest = array_slice($arguments, 1);
        // Of a model that it ignores, a rule reads only the key.
        $ignores = in_array($call->name, ['ignore', 'ignoremodel'], true) &&
            $first instanceof Record &&
            (! $rest || $rest === [$first->model?->getKeyName()]);
        $canBuild = ! $built->rule instanceof Unknown &&
            self::isBuilding($built->rule::class, $call) &&
            ($ignores ? $first->model : ! $call->isVague && Unknown::isAbsentFrom($arguments));
        $build = fn () => $built->rule->{$call->name}(...$ignores ? [$first->model] : $arguments);
        if (! $canBuild || self::attempt($build) !== $built->rule) {
            $built->doubt($ignores ? $call->scope->opaque($call->node) : self::whyUnknown($call));
        }

        return $built;
    }

    private static function isBuilding(string $class, Call $call): bool
    {
        return method_exists($class, $call->name) && ! preg_match(self::NOT_BUILDING, $call->name);
    }

    /** The rule is copied, since `defaults()` may give the application's own object. */
    private static function build(string $name, ?callable $make, Call $call): RuleObject
    {
        $rule = $make && $call->isKnown() ? self::attempt(fn () => $make(...$call->arguments)) : null;

        return new RuleObject(
            Str::snake($name),
            is_object($rule) ? clone $rule : self::whyUnknown($call),
            in_array(strtolower($name), self::REFUSING, true),
            $call->scope->condition,
            $call->scope->opaque($call->node)->reason,
        );
    }

    private static function attempt(Closure $build): mixed
    {
        try {
            return $build();
        } catch (Throwable) {
            return null;
        }
    }

    /** A builder keeps a closure for the server to run, but for `when()` and its like, which call theirs at once. */
    private static function whyUnknown(Call $call): Unknown
    {
        return in_array($call->name, ['when', 'unless', 'tap'], true)
            ? $call->toSteadyCode()
            : $call->scope->derive($call->arguments, $call->node);
    }

    private static function conditional(Call $call): RuleGroup
    {
        $branches = [$call->argument(1, 'rules'), $call->argument(2, 'defaultRules') ?? []];
        // A closure in place of a branch gives rules, which may be any.
        $any = $call->scope->opaque($call->node);
        $groups = array_map(
            fn (mixed $branch) => fn () => new RuleGroup($branch instanceof Callback ? $any : $branch, $any->reason),
            $call->name === 'when' ? $branches : array_reverse($branches),
        );
        $condition = $call->argument(0, 'condition');
        $test = $condition instanceof Callback ? $any : $condition;

        return new RuleGroup(Operators::choose($test, $groups[0], $groups[1], $call->node, $call->scope), $any->reason);
    }
}
