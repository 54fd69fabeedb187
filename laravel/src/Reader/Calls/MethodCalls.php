<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Database\Eloquent\Model;
use PhpParser\Node\Expr;
use UnitEnum;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Expressions;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\RuleObject;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;

/**
 * Hands the call of a method to whatever knows its object.
 *
 * @internal
 */
final class MethodCalls
{
    private const OF_APP =
        '/^(?:environment|is(?:local|production)|running\w+|(?:get|current)\w*locale|version|\w+path)$/';

    private const OF_MODEL = ['gettable', 'getkeyname', 'getfillable', 'getconnectionname', 'getmorphclass'];

    public static function onObject(Expr\MethodCall|Expr\NullsafeMethodCall $node, Scope $scope): mixed
    {
        if (Picks::isChain($node)) {
            return Picks::ofChain($node, $scope);
        }
        $object = Expressions::value($node->var, $scope);
        if ($object === null && $node instanceof Expr\NullsafeMethodCall) {
            return null;
        }

        return self::on($object, new Call($node, $scope));
    }

    public static function on(mixed $object, Call $call): mixed
    {
        $reading = $call->scope->reading;
        $reading->setsLocale = $reading->setsLocale || $call->name === 'setlocale';
        $isEnum = $object instanceof UnitEnum && ! $object instanceof Handle;
        $method = $isEnum ? Functions::ownMethod($object::class, $call->name) : null;

        return match (true) {
            $object instanceof Instance => self::onInstance($object, self::ownerOf($object, $call), $call),
            $object instanceof Handle => self::onHandle($object, $call),
            $object instanceof Check => ValidatorCalls::onValidator($object, $call),
            $object instanceof RuleObject => RuleBuilders::extend($object, $call),
            $object instanceof Record => $object->call($call->name, $call->deed('reads a value from the database')),
            $object instanceof Choice && ! array_filter($object->options, fn (mixed $one) => $one instanceof Unknown)
                => self::onEither($object, $call),
            $method !== null => ClassCalls::followIfWanted($method, $object, $object::class, $call),
            $call->name === 'throwresponse' => Handle::Never,
            $object instanceof Unknown && ! $object->cause() && Library::isSteadyMethod($call->name)
                => Library::onSteady($object, $call),
            default => self::onUnknown($object, $call),
        };
    }

    /** @param class-string $class Where the search for the method begins. */
    public static function onInstance(Instance $object, string $class, Call $call): mixed
    {
        if ($call->name === '') {
            $reason = $call->deed('calls a method whose name is worked out');
            $object->spoil($reason);
            $object->isRequest() && $call->scope->reading->change(FieldSet::all()->because($reason));

            return $call->toUnreadCode();
        }
        $method = Functions::ownMethod($class, $call->name);
        $known = $call->scope->reading->known[$call->name] ?? null;
        $isInherited = method_exists($class, $call->name);

        return match (true) {
            $method !== null => ClassCalls::followIfWanted($method, $object, null, $call),
            $known && $isInherited => $known($call),
            $object->isRequest() => RequestCalls::onRequest($object, $call),
            $isInherited && is_a($class, Model::class, true) && in_array($call->name, self::OF_MODEL, true)
                => $call->toSteadyCode(),
            is_a($class, Model::class, true) => $call->toFramework('reads the database'),
            $isInherited => self::inherited($object, $call),
            default => $call->toUnreadCode(),
        };
    }

    /** A private method is the caller's own, whatever a subclass has. */
    private static function ownerOf(Instance $object, Call $call): string
    {
        $caller = $object === $call->scope->self ? $call->scope->class : null;

        return $caller && Functions::ownMethod($caller, $call->name)?->isPrivate() ? $caller : $object->class;
    }

    /** A method that a class has from the framework, as a controller has from its traits. */
    private static function inherited(Instance $object, Call $call): mixed
    {
        return match (method_exists($object->class, 'getValidationFactory') ? $call->name : null) {
            'validate', 'validatewithbag' => ValidatorCalls::byController($object, $call),
            'getvalidationfactory' => Handle::ValidatorFactory,
            default => $call->toFramework(Library::deedOf($call->name)),
        };
    }

    private static function onHandle(Handle $handle, Call $call): mixed
    {
        $reading = $call->scope->reading;
        $name = $call->name;
        if ($handle === Handle::Config && in_array($name, ['set', 'push', 'prepend', 'offsetset'], true)) {
            $reading->setsConfig = true;
        }

        return match ($handle) {
            Handle::Request => RequestCalls::onRequest($handle, $call),
            Handle::InputBag => RequestCalls::onBag($call),
            Handle::Route => RequestCalls::onRoute($call),
            Handle::ValidatorFactory => ValidatorCalls::onFactory($call),
            Handle::Auth, Handle::Guard => self::onAuth($handle, $call),
            Handle::Config => $name === 'get' || $reading->hidesConfig || $reading->setsConfig
                ? FunctionCalls::config($call)
                : $call->toSteadyCode(),
            Handle::App => match (true) {
                $name === 'make', $name === 'get' => FunctionCalls::service($call),
                preg_match(self::OF_APP, $name) === 1 => $call->toSteadyCode(),
                default => $call->toUnreadCode(),
            },
            default => $call->toUnreadCode(),
        };
    }

    private static function onAuth(Handle $handle, Call $call): mixed
    {
        $user = fn () => RequestCalls::user($call, isDefault: $handle === Handle::Auth);

        return match ($call->name) {
            'guard' => $call->arguments ? Handle::Guard : $handle,
            'user' => $user(),
            'id' => $user()->call('getauthidentifier', $call->deed('reads a value from the database')),
            'check', 'guest' => $call->toSteadyCode(),
            default => $call->toFramework('reads who is signed in'),
        };
    }

    private static function onEither(Choice $choice, Call $call): mixed
    {
        $reads = array_map(fn (mixed $option) => fn () => self::on($option, $call), $choice->options);

        return $call->scope->either($choice->condition, ...$reads);
    }

    /** What varies stays the reason, through a chain such as `User::where(...)->pluck(...)`. */
    private static function onUnknown(mixed $object, Call $call): Unknown
    {
        // Such a method takes nothing by reference, if it is a collection's.
        $result = Library::isSteadyMethod($call->name) && ! $call->carriesInput()
            ? $call->toFramework('calls code that cannot be followed')
            : $call->toUnreadCode();
        $call->handOn($object);
        $cause = Unknown::causeIn($object);

        return $cause ? new Varying($cause) : $result;
    }
}
