<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Support\Arr;
use PhpParser\Node\Expr;
use ReflectionFunction;
use ValidatedFormKit\Reader\Arrays;
use ValidatedFormKit\Reader\Assignments;
use ValidatedFormKit\Reader\Expressions;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Operators;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reader\Services;
use ValidatedFormKit\Reader\Values\Callback;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Secret;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Works out calls of functions, and of closures that a variable holds.
 *
 * @internal
 */
final class FunctionCalls
{
    public static function value(Expr\FuncCall $node, Scope $scope): mixed
    {
        if ($node->name instanceof Expr) {
            return self::ofValue(Expressions::value($node->name, $scope), new Call($node, $scope));
        }
        $call = new Call($node, $scope);
        $namespaced = (string) $node->name->getAttribute('namespacedName');
        $name = function_exists($namespaced) ? strtolower($namespaced) : $call->name;
        $function = function_exists($name) ? new ReflectionFunction($name) : null;
        if ($function === null || ! Functions::isFrameworks($function)) {
            return $function ? ClassCalls::followIfWanted($function, null, null, $call) : $call->toUnreadCode();
        }
        $isBare = ! $call->arguments;
        $reading = $scope->reading;

        return match ($name) {
            'request' => $isBare ? Handle::Request : $call->varying('reads the request'),
            'validator' => $isBare ? Handle::ValidatorFactory : ValidatorCalls::make($call),
            'auth' => $isBare ? Handle::Auth : Handle::Guard,
            'config' => $isBare ? Handle::Config : self::config($call),
            'app', 'resolve' => $isBare ? Handle::App : self::service($call),
            'abort' => Handle::Never,
            'optional' => count($call->arguments) === 1 ? $call->argument(0) : $call->toSteadyCode(),
            'is_null' => Operators::apply('===', $call->argument(0), null, $node, $scope),
            'compact' => self::compact($call),
            'extract', 'get_defined_vars', 'func_get_args' => Assignments::shareAll($node, $scope),
            'call_user_func', 'call_user_func_array', 'event', 'dispatch', 'dispatch_sync' => $call->toUnreadCode(),
            '__', 'trans' => $call->isKnown() && ! $reading->setsLocale ? $call->make($name) : $call->toSteadyCode(),
            default => Library::call($name, $function, $call),
        };
    }

    /** `config('key')`, or `config([...])`, which sets. */
    public static function config(Call $call): mixed
    {
        $reading = $call->scope->reading;
        $reading->setsConfig = $reading->setsConfig || Arrays::isOne($call->argument(0, 'key'));
        if ($reading->setsConfig) {
            return $call->varying('reads configuration that is set on the way');
        }
        $value = $call->isKnown() ? $call->make(config(...)) : $call->toSteadyCode();

        return $reading->hidesConfig ? new Secret($value, $call->deed('reads the configuration')) : $value;
    }

    public static function service(Call $call): Handle|Instance|Unknown
    {
        $name = count($call->arguments) === 1 ? $call->argument(0) : null;

        return Services::resolve($name, $call->deed('reads a service of the container'), $call->scope->reading);
    }

    private static function ofValue(mixed $callee, Call $call): mixed
    {
        $invoked = $callee instanceof Instance ? Functions::ownMethod($callee->class, '__invoke') : null;

        return match (true) {
            $callee === Handle::Next => $call->varying('reads the response'),
            $callee instanceof Callback && $callee->tree =>
                Functions::call($callee, $call->byPosition($callee->tree), $call),
            $invoked !== null => ClassCalls::followIfWanted($invoked, $callee, null, $call),
            default => $call->toUnreadCode(),
        };
    }

    private static function compact(Call $call): mixed
    {
        $scope = $call->scope;

        return $call->isKnown()
            ? Arr::only($scope->shared + $scope->variables, Arr::flatten($call->arguments))
            : Assignments::shareAll($call->node, $scope);
    }
}
