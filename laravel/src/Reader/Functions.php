<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Illuminate\Support\Str;
use PhpParser\Node\Expr;
use ReflectionClass;
use ReflectionFunctionAbstract;
use ReflectionMethod;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Parsing\Trees;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;

/**
 * Follows a call into the source of a function, a method or a closure.
 *
 * @internal
 */
final class Functions
{
    /** How many calls deep the reader goes. */
    public const MAX_DEPTH = 8;

    /** How many calls and turns of a loop it follows in one middleware, one action or one form request. */
    public const MAX_STEPS = 500;

    /** Neither the framework's code nor this package's is read. What the reader needs of them, it knows by name. */
    public static function isFrameworks(ReflectionClass|ReflectionFunctionAbstract $code): bool
    {
        $name = $code instanceof ReflectionClass ? $code->name : $code->class ?? '';

        return $code->isInternal() ||
            Str::startsWith($name, ['Illuminate\\', 'Symfony\\', 'Carbon\\', 'ValidatedFormKit\\']) ||
            str_contains(strtr((string) $code->getFileName(), '\\', '/'), '/Illuminate/');
    }

    /** Null unless the class has such a method from somewhere else than the framework. */
    public static function ownMethod(string $class, string $name): ?ReflectionMethod
    {
        $method = method_exists($class, $name) ? new ReflectionMethod($class, $name) : null;

        return $method && ! self::isFrameworks($method) ? $method : null;
    }

    /** A reason that names a function, at its first line. */
    public static function deedOf(ReflectionFunctionAbstract $function, string $deed): Reason
    {
        $file = $function->getFileName() ?: null;

        return new Reason(self::nameOf($function) . " $deed", $file, $function->getStartLine() ?: null);
    }

    /**
     * Reads a function that the framework calls. If its source cannot be had, it may do anything to the request.
     *
     * @param list<mixed> $arguments
     */
    public static function enter(
        ReflectionFunctionAbstract $function,
        mixed $self,
        array $arguments,
        Reading $reading,
    ): mixed {
        $tree = Trees::of($function);
        if ($tree === null) {
            $reason = self::deedOf($function, Trees::whyNot($function));
            $reading->change(FieldSet::all()->because($reason));

            return new Varying($reason);
        }

        return Statements::ofFunction($tree, $arguments, self::scopeOf($function, $self, null, $reading));
    }

    /** @param class-string|null $static The class that a static method is called on. */
    public static function follow(
        ReflectionFunctionAbstract $function,
        mixed $self,
        ?string $static,
        Call $call,
    ): mixed {
        $caller = $call->scope;
        $tree = self::mayFollow($call) && ! $function->isGenerator() ? Trees::of($function) : null;
        if ($tree === null) {
            if ($self instanceof Instance) {
                $self->spoil($call->deed('calls code that cannot be followed'));
                $caller->reading->isSettingUp || $call->handOn($self);
            }

            return $call->toUnreadCode($function);
        }
        $scope = self::scopeOf($function, $self, $static, $caller->reading, $caller->depth + 1);
        $scope->condition = $caller->condition;
        $result = Statements::ofFunction($tree, $call->byPosition($tree), $scope);
        $outcome = $scope->seen ? new Varying($scope->seen) : $caller->opaque($call->node);
        $call->writeReferences($function, $outcome);

        return $result;
    }

    public static function closure(Expr\Closure|Expr\ArrowFunction $node, Scope $scope): Callback
    {
        $captured = $node instanceof Expr\ArrowFunction ? $scope->shared + $scope->variables : [];
        foreach ($node->uses ?? [] as $use) {
            $captured[$use->var->name] = $use->byRef
                ? Assignments::share($use->var, $scope)
                : Expressions::value($use->var, $scope);
        }

        return new Callback($node, $captured, $scope, $scope->reason('it is a closure', $node));
    }

    /** @param array<int, mixed> $arguments By position. */
    public static function call(Callback $callback, array $arguments, Call $call): mixed
    {
        if ($callback->tree === null || ! self::mayFollow($call)) {
            return $call->varying('calls code that cannot be followed');
        }
        $home = $callback->scope;
        $depth = $call->scope->depth + 1;
        $scope = new Scope($home->reading, $home->name, $home->file, $home->self, $home->class, $home->static, $depth);
        $scope->condition = $call->scope->condition;
        $scope->variables = $callback->captured;
        $result = Statements::ofFunction($callback->tree, $arguments, $scope);
        // It may have written to a variable that it has by reference.
        $home->seen ??= $scope->seen;

        return $result;
    }

    /** @param class-string|null $static */
    public static function scopeOf(
        ReflectionFunctionAbstract $function,
        mixed $self,
        ?string $static,
        Reading $reading,
        int $depth = 0,
    ): Scope {
        $class = $function instanceof ReflectionMethod ? $function->class : $function->getClosureScopeClass()?->name;
        $static = $self instanceof Instance ? $self->class : $static ?? $class;
        $file = (string) $function->getFileName();
        $scope = new Scope($reading, self::nameOf($function), $file, $self, $class, $static, $depth);
        if ($function->isClosure()) {
            $isPlain = Unknown::isAbsentFrom(...);
            $unread = new Varying(self::deedOf($function, 'reads an object that cannot be followed'));
            $captured = $function->getClosureUsedVariables();
            $scope->variables = array_map(fn (mixed $value) => $isPlain($value) ? $value : $unread, $captured);
        }

        return $scope;
    }

    private static function mayFollow(Call $call): bool
    {
        return ! $call->isVague &&
            $call->scope->depth < self::MAX_DEPTH &&
            $call->scope->reading->steps++ < self::MAX_STEPS;
    }

    private static function nameOf(ReflectionFunctionAbstract $function): string
    {
        return str_contains($function->name, '{closure') ? 'a closure' : "{$function->getShortName()}()";
    }
}
