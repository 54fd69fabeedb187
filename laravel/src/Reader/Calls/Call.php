<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Support\Arr;
use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\FunctionLike;
use ReflectionFunctionAbstract;
use Throwable;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Arrays;
use ValidatedFormKit\Reader\Assignments;
use ValidatedFormKit\Reader\Expressions;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\RuleObject;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;

/**
 * A call in the source, with its arguments worked out.
 *
 * @internal
 */
final class Call
{
    /** In lower case. Empty if it is worked out. */
    public readonly string $name;

    /** @var array<int|string, mixed> By position, or by name where they are named. */
    public readonly array $arguments;

    /** Whether there is no telling which argument is which. */
    public readonly bool $isVague;

    public function __construct(public readonly Expr\CallLike $node, public readonly Scope $scope)
    {
        $this->name = self::nameOf($node);
        $arguments = [];
        $isVague = false;
        foreach ($node->args as $argument) {
            $value = Expressions::value($argument->value, $scope);
            $isSpread = $argument->unpack && is_array($value);
            $isVague = $isVague || ($argument->unpack && ! $isSpread);
            $arguments = [...$arguments, ...$isSpread ? $value : [$argument->name->name ?? 0 => $value]];
        }
        $this->arguments = $arguments;
        $this->isVague = $isVague;
    }

    public static function nameOf(Expr\CallLike $node): string
    {
        $name = $node->name ?? null;

        return $name === null || $name instanceof Expr ? '' : $name->toLowerString();
    }

    /** Null if it is not given. */
    public function argument(int $position, string ...$names): mixed
    {
        return $this->isVague
            ? $this->scope->derive($this->arguments, $this->node)
            : Arr::first(Arr::only($this->arguments, [$position, ...$names]));
    }

    /** @return array<int, mixed> */
    public function byPosition(FunctionLike $callee): array
    {
        $names = array_map(fn (Node\Param $parameter) => $parameter->var->name, $callee->getParams());
        $arguments = [];
        foreach ($this->arguments as $key => $value) {
            $position = is_int($key) ? $key : array_search($key, $names, true);
            $arguments[$position === false ? count($names) + count($arguments) : $position] = $value;
        }

        return $arguments;
    }

    public function isKnown(): bool
    {
        return ! $this->isVague && Unknown::isAbsentFrom($this->arguments);
    }

    /** Whether the callee could change or validate the input with what it is given. */
    public function carriesInput(): bool
    {
        $isInput = fn (mixed $value) => RequestCalls::isRequest($value) ||
            $value === Handle::InputBag ||
            $value instanceof Check;

        return array_filter(Arr::flatten($this->arguments), $isInput) !== [];
    }

    public function reason(string $text): Reason
    {
        return $this->scope->reason($text, $this->node);
    }

    public function deed(string $deed): Reason
    {
        return $this->scope->deed($deed, $this->node);
    }

    public function varying(string $deed): Varying
    {
        return new Varying($this->deed($deed));
    }

    /** Really makes a pure call, and gives its result if that is plain data. */
    public function make(callable $function): mixed
    {
        try {
            $result = $function(...$this->arguments);
        } catch (Throwable) {
            return $this->scope->opaque($this->node);
        }

        return Unknown::isAbsentFrom($result) ? $result : $this->scope->opaque($this->node);
    }

    /**
     * For the framework's code that gives the same for the same arguments. Its result varies only if one of those does,
     * or the object that it is called on, or what a callback gives.
     */
    public function toSteadyCode(?ReflectionFunctionAbstract $callee = null, mixed $object = null): Unknown
    {
        $given = $this->scope->derive([$object, $this->arguments], $this->node);
        $result = $this->scope->derive([$given, $this->readCallbacks($given, $object)], $this->node);
        $this->writeReferences($callee, $result);

        return $result;
    }

    /** For the framework's other code. It is trusted not to change the request. */
    public function toFramework(string $deed, ?ReflectionFunctionAbstract $callee = null, mixed $object = null): Varying
    {
        $result = $this->varying($deed);
        $this->readCallbacks($result, $object);
        $this->writeReferences($callee, $result);

        return $result;
    }

    /** For code that could do anything with what it is given. An unknown callee may take any array by reference. */
    public function toUnreadCode(?ReflectionFunctionAbstract $callee = null): Varying
    {
        $result = $this->toFramework('calls code that cannot be followed', $callee);
        $this->handOn($this->arguments);
        foreach ($callee ? [] : array_values($this->arguments) as $position => $value) {
            Arrays::isOne($value) && $this->writeArgument($position, $result);
        }

        return $result;
    }

    public function handOn(mixed $value): void
    {
        self::release($value, $this->node, $this->scope);
    }

    /** Gives up on whatever in a value could be changed out of sight. */
    public static function release(mixed $value, Node $node, Scope $scope): void
    {
        $because = fn (string $what) => $scope->reason("$what is handed to other code", $node);
        foreach (array_merge(...array_map(Choice::optionsOf(...), Arr::flatten([$value]))) as $part) {
            if ($part === Handle::InputBag || (RequestCalls::isRequest($part) && ! $scope->reading->isSettingUp)) {
                $scope->reading->change(FieldSet::all()->because($because('the request')));
            } elseif ($part === Handle::Config) {
                $scope->reading->setsConfig = true;
            } elseif ($part instanceof Check) {
                $part->distrust($because('the validator'));
            } elseif ($part instanceof RuleObject) {
                $part->doubt(new Varying($because('the rule')));
            }
        }
    }

    /** The variables that the callee takes by reference hold this from now on. */
    public function writeReferences(?ReflectionFunctionAbstract $callee, Unknown $value): void
    {
        foreach ($callee?->getParameters() ?? [] as $position => $parameter) {
            if ($parameter->isPassedByReference()) {
                $named = array_search($parameter->name, array_keys($this->arguments), true);
                $this->writeArgument($named === false ? $position : $named, $value);
            }
        }
    }

    public function writeArgument(int $position, mixed $value): void
    {
        $target = $this->node->args[$position]->value ?? null;
        if ($target && Assignments::isPlace($target)) {
            Assignments::write($target, $value, $this->scope);
        }
    }

    /**
     * Reads the closures among the arguments, which may be called any number of times. Gives what they return.
     *
     * @return list<mixed>
     */
    public function readCallbacks(Unknown $given, mixed $object = null): array
    {
        $isCallback = fn (mixed $value) => $value instanceof Callback;
        // Such as `tap()` and `when()` give a callback what they were given.
        $subject = Arr::first([$object, ...array_values($this->arguments)], fn (mixed $one) => is_object($one));
        $first = RequestCalls::isRequest($subject) || $subject instanceof Check ? $subject : $given;
        $condition = $this->scope->conditionOn($given, $this->node, 'it is inside a closure');
        $results = [];
        foreach (array_filter(Arr::flatten($this->arguments), $isCallback) as $callback) {
            $parameters = $callback->tree?->getParams() ?? [];
            $isMiddleware = $this->scope->reading->isSettingUp && ($parameters[1]->var->name ?? '') === 'next';
            $arguments = $isMiddleware
                ? [Handle::Request, Handle::Next]
                : array_pad([$first], count($parameters), $given);
            $results[] = $this->scope->under($condition, fn () => Functions::call($callback, $arguments, $this));
        }

        return array_filter($results, fn (mixed $result) => $result !== Handle::Never);
    }
}
