<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Illuminate\Support\Arr;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ReflectionClass;
use Throwable;
use ValidatedFormKit\Reader\Calls\ClassCalls;
use ValidatedFormKit\Reader\Calls\FunctionCalls;
use ValidatedFormKit\Reader\Calls\MethodCalls;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\Template;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;

/**
 * Works out what an expression gives, and notes what it does on the way.
 *
 * @internal
 */
final class Expressions
{
    private const GLOBALS = [
        '_POST', '_GET', '_REQUEST', '_FILES', '_COOKIE', '_SERVER', '_SESSION', '_ENV', 'GLOBALS',
    ];

    public static function value(Node $node, Scope $scope): mixed
    {
        $value = match ($node->getType()) {
            'Scalar_String', 'Scalar_LNumber', 'Scalar_Int', 'Scalar_DNumber', 'Scalar_Float' => $node->value,
            'Scalar_EncapsedStringPart', 'InterpolatedStringPart' => $node->value,
            'Scalar_Encapsed', 'Scalar_InterpolatedString' => self::text($node->parts, $node, $scope),
            'Expr_BinaryOp_Concat' => self::text([$node->left, $node->right], $node, $scope),
            'Expr_Cast_String' => self::text([$node->expr], $node, $scope),
            'Expr_Array' => Arrays::literal($node, $scope),
            'Expr_ConstFetch' => self::constant($node, $scope),
            'Expr_ClassConstFetch' => self::classConstant($node, $scope),
            'Expr_Variable' => self::variable($node, $scope),
            'Expr_ArrayDimFetch' => Arrays::item($node, $scope),
            'Expr_PropertyFetch', 'Expr_NullsafePropertyFetch' => Members::read($node, $scope),
            'Expr_StaticPropertyFetch' => Members::readStatic($node, $scope),
            'Expr_Closure', 'Expr_ArrowFunction' => Functions::closure($node, $scope),
            'Expr_FuncCall', 'Expr_MethodCall', 'Expr_NullsafeMethodCall', 'Expr_StaticCall', 'Expr_New'
                => self::call($node, $scope),
            'Expr_ErrorSuppress' => self::value($node->expr, $scope),
            'Expr_Throw' => Handle::Never,
            'Expr_Exit', 'Expr_Eval' => self::end($node, $scope),
            'Expr_Include', 'Expr_ShellExec' => $scope->varying('calls code that cannot be followed', $node),
            default => Assignments::isOne($node) ? Assignments::read($node, $scope) : Operators::value($node, $scope),
        };
        if ($value instanceof Unknown && ! $value instanceof Record) {
            $scope->seen ??= $value->cause();
        }

        return $value;
    }

    /** @param list<mixed> $pieces */
    public static function join(array $pieces, Node $node, Scope $scope): string|Unknown
    {
        $gapFor = fn (mixed $value) => $scope->derive($value, $node);

        return array_reduce($pieces, fn (mixed $text, mixed $piece) => Template::join($text, $piece, $gapFor), '');
    }

    /** @param list<Node> $parts */
    private static function text(array $parts, Node $node, Scope $scope): string|Unknown
    {
        return self::join(array_map(fn (Node $part) => self::value($part, $scope), $parts), $node, $scope);
    }

    private static function call(Expr\CallLike $node, Scope $scope): mixed
    {
        return match (true) {
            $node->isFirstClassCallable() => new Callback(null, [], $scope, $scope->reason('it is a closure', $node)),
            $node instanceof Expr\FuncCall => FunctionCalls::value($node, $scope),
            $node instanceof Expr\StaticCall => ClassCalls::onClass($node, $scope),
            $node instanceof Expr\New_ => ClassCalls::construct($node, $scope),
            default => MethodCalls::onObject($node, $scope),
        };
    }

    private static function end(Expr $node, Scope $scope): Varying
    {
        $scope->reading->doubt ??= $scope->reason('an earlier exit may skip the validation', $node);

        return $scope->varying('calls code that cannot be followed', $node);
    }

    private static function constant(Expr\ConstFetch $node, Scope $scope): mixed
    {
        $names = [(string) $node->name->getAttribute('namespacedName'), $node->name->toString()];
        $name = Arr::first($names, fn (string $name) => defined($name));

        return $name === null ? $scope->opaque($node) : constant($name);
    }

    private static function classConstant(Expr\ClassConstFetch $node, Scope $scope): mixed
    {
        $class = $scope->classNamed($node->class);
        if ($class === null || ! $node->name instanceof Node\Identifier) {
            return $scope->varying('reads a constant whose name is worked out', $node);
        }
        if ($node->name->toLowerString() === 'class') {
            return $class;
        }
        try {
            return (new ReflectionClass($class))->getReflectionConstant($node->name->name)->getValue();
        } catch (Throwable) {
            return $scope->varying('reads a constant that is not found', $node);
        }
    }

    private static function variable(Expr\Variable $node, Scope $scope): mixed
    {
        return match (true) {
            ! is_string($node->name) => Assignments::shareAll($node, $scope),
            $node->name === 'this' => $scope->self ?? $scope->varying('reads an object that cannot be followed', $node),
            in_array($node->name, self::GLOBALS, true) => $scope->varying('reads the request', $node),
            isset($scope->shared[$node->name]) => $scope->shared[$node->name],
            array_key_exists($node->name, $scope->variables) => $scope->variables[$node->name],
            default => $scope->indirection ? $scope->opaque($node) : null,
        };
    }
}
