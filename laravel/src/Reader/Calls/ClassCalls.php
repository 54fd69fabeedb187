<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Support\Collection;
use Illuminate\Support\Facades\Facade;
use Illuminate\Support\Str;
use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\Stmt;
use ReflectionClass;
use ReflectionFunctionAbstract;
use ReflectionMethod;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reader\Services;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Varying;

/**
 * Works out static calls and `new`, and decides which of the application's code is followed.
 *
 * @internal
 */
final class ClassCalls
{
    public static function onClass(Expr\StaticCall $node, Scope $scope): mixed
    {
        $class = $scope->classNamed($node->class);
        $call = new Call($node, $scope);
        if ($class === null || ! class_exists($class) || $call->name === '') {
            return $call->toUnreadCode();
        }
        $method = method_exists($class, $call->name) ? new ReflectionMethod($class, $call->name) : null;
        $isOwnObjects = $scope->self instanceof Instance && is_a($scope->self->class, $class, true);
        // `self`, `static` and `parent` keep the class that the caller was called on.
        $static = $node->class instanceof Node\Name && $node->class->isSpecialClassName() ? $scope->static : $class;
        $name = strtolower(class_basename((new ReflectionClass($class))->name)) . "::$call->name";

        return match (true) {
            $isOwnObjects && ! $method?->isStatic() => MethodCalls::onInstance($scope->self, $class, $call),
            enum_exists($class) && $method?->isInternal()
                => $call->isKnown() ? $call->make([$class, $call->name]) : $call->toSteadyCode(),
            $method && ! Functions::isFrameworks($method) => self::followIfWanted($method, null, $static, $call),
            RuleBuilders::isOne($class) => RuleBuilders::start($class, $call),
            RuleBuilders::isApplications($class) => RuleBuilders::ofApplication($class, $call),
            is_a($class, Facade::class, true) => self::onFacade($class, $name, $call),
            is_a($class, Model::class, true) => $call->toFramework('reads the database'),
            Functions::isFrameworks($method ?? new ReflectionClass($class)) => Library::call($name, $method, $call),
            default => $call->toUnreadCode(),
        };
    }

    public static function construct(Expr\New_ $node, Scope $scope): mixed
    {
        $class = $scope->classNamed($node->class);
        $call = new Call($node, $scope);
        if ($node->class instanceof Stmt\Class_) {
            $parents = array_map(strval(...), [...$node->class->implements, $node->class->extends]);
            $isRule = array_filter($parents, RuleBuilders::isApplications(...));

            return $isRule ? RuleBuilders::ofApplication('a rule', $call) : $call->toUnreadCode();
        }
        $type = $class && class_exists($class) ? new ReflectionClass($class) : null;

        return match (true) {
            $type === null => $call->toUnreadCode(),
            RuleBuilders::isOne($class) => RuleBuilders::construct($class, $call),
            RuleBuilders::isApplications($class) => RuleBuilders::ofApplication($class, $call),
            in_array($type->name, [Collection::class, ReflectionClass::class], true) => $call->toSteadyCode(),
            Functions::isFrameworks($type) => $call->toFramework(Library::deedOf(strtolower($type->getShortName()))),
            default => self::instanceOf($type->name, $call),
        };
    }

    /** The code of another class is followed where its result can matter, or where it is given the request. */
    public static function followIfWanted(
        ReflectionFunctionAbstract $function,
        mixed $self,
        ?string $static,
        Call $call,
    ): mixed {
        $scope = $call->scope;
        $isOwn = ($self ?? false) === $scope->self || ($static ?? false) === $scope->static;
        if ($scope->reading->wantsValues || $isOwn || $call->carriesInput() || RequestCalls::isRequest($self)) {
            return Functions::follow($function, $self instanceof Instance ? $self->ready() : $self, $static, $call);
        }
        if ($self instanceof Instance) {
            $self->spoil($call->deed('calls code that cannot be followed'));
        }

        return $call->toUnreadCode($function);
    }

    private static function instanceOf(string $class, Call $call): Instance
    {
        $instance = new Instance($class, $call->scope->condition);
        if ($constructor = Functions::ownMethod($class, '__construct')) {
            self::followIfWanted($constructor, $instance, null, $call);
        }

        return $instance;
    }

    private static function onFacade(string $facade, string $name, Call $call): mixed
    {
        if (Str::startsWith($name, ['route::', 'lang::'])) {
            $route = $call->isKnown() ? $call->scope->reading->destination->route : null;

            return match ($name) {
                'route::current' => Handle::Route,
                'route::input' => RequestCalls::parameter($call),
                'route::is', 'route::currentroutenamed'
                    => $route ? $call->make($route->named(...)) : $call->toSteadyCode(),
                'route::currentroutename' => $route ? $route->getName() : $call->toSteadyCode(),
                default => Library::call($name, null, $call),
            };
        }
        $service = Services::behind($facade, $call);
        if (! $service instanceof Varying) {
            return MethodCalls::on($service, $call);
        }
        // A facade hands its arguments on by value.
        $call->readCallbacks($service);
        Functions::isFrameworks(new ReflectionClass($facade)) || $call->handOn($call->arguments);

        return $service;
    }
}
