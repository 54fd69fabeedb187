<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Entries;

use Closure;
use Illuminate\Support\Str;
use ReflectionFunction;
use ReflectionFunctionAbstract;
use ValidatedFormKit\Reader\Checks;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Parsing\Trees;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Reader\Services;
use ValidatedFormKit\Reader\Statements;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Unreadable;
use ValidatedFormKit\Validation;

/**
 * Reads the rules that a route's action validates with. Nothing of the action is run.
 *
 * @internal
 */
final class ActionRules
{
    /**
     * Null if the action is not seen to validate.
     *
     * @param Reading $reading Of the route's middleware.
     * @throws Unreadable
     */
    public static function read(Reading $reading): ?Validation
    {
        $uses = $reading->destination->route?->getAction('uses');
        $action = self::actionOf($uses);
        if ($action === null) {
            return null;
        }
        $class = $reading->destination->controllerClass();
        $name = $class ? class_basename($class) . "::$action->name()" : "the route's closure";
        $origin = new Reason($name, $action->getFileName() ?: null, $action->getStartLine() ?: null);
        $tree = Trees::of($action) ?? throw new Unreadable(Functions::deedOf($action, Trees::whyNot($action)));
        $controller = $class ? SetUp::controller($class, $reading) : null;
        $reading->begin(wantsValues: true);
        $scope = Functions::scopeOf($action, $controller, null, $reading);
        $scope->isAction = true;
        $arguments = $reading->route->argumentsOf($action, Services::argumentsOf($action, $reading));
        Statements::ofFunction($tree, $arguments, $scope);

        return $reading->checks ? Checks::combine($reading->checks, $origin) : null;
    }

    /** @throws Unreadable */
    private static function actionOf(mixed $uses): ?ReflectionFunctionAbstract
    {
        if (! is_string($uses)) {
            return $uses instanceof Closure ? new ReflectionFunction($uses) : null;
        }
        if (Str::startsWith($uses, ['O:', 'C:'])) {
            throw new Unreadable(new Reason('its closure cannot be read while the routes are cached'));
        }

        return Functions::ownMethod(...Str::parseCallback($uses, '__invoke'));
    }
}
