<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Calls;

use Illuminate\Foundation\Providers\FoundationServiceProvider;
use Illuminate\Support\Arr;
use Illuminate\Validation\ValidationException;
use PhpParser\Node;
use PhpParser\Node\Expr;
use PhpParser\Node\FunctionLike;
use PhpParser\NodeFinder;
use ValidatedFormKit\Export\RuleSpeller;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Arrays;
use ValidatedFormKit\Reader\FieldRules;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reader\Values\Failure;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\PartialArray;
use ValidatedFormKit\Reader\Values\SentInput;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;

/**
 * Notes the validators that are made, and what is done with them.
 *
 * @internal
 */
final class ValidatorCalls
{
    private const FOR_ABSENT_FIELDS = '/^(?:required|accepted|declined|present|password)/';

    /** What can be done with a validator without letting any more input pass. */
    private const HARMLESS = [
        'errors', 'messages', 'getmessagebag', 'fails', 'passes', 'failed', 'stoponfirstfailure', 'getdata',
        'addcustomvalues', 'setvaluenames', 'addreplacer',
    ];

    public static function onFactory(Call $call): Check|Unknown
    {
        if ($call->name === 'validate') {
            self::make($call)->enforce($call->scope->doubt(), 'default');
        }

        return $call->name === 'make' ? self::make($call) : $call->varying('reads the request');
    }

    public static function make(Call $call): Check
    {
        return self::check($call, $call->argument(0, 'data'), 1);
    }

    /** `$request->validate()`. */
    public static function byRequest(Call $call): Varying
    {
        $hasBag = $call->name === 'validatewithbag';
        $check = self::check($call, self::inputAt($call), $hasBag ? 1 : 0);
        if (RequestCalls::macro('validate')?->getClosureScopeClass()?->name !== FoundationServiceProvider::class) {
            $check->distrust($call->reason('the application has replaced validate()'));
        }

        return self::enforce($check, $hasBag, $call);
    }

    /** A controller's `$this->validate()`. */
    public static function byController(Instance $controller, Call $call): Varying
    {
        $hasBag = $call->name === 'validatewithbag';
        $isRequest = $call->argument($hasBag ? 1 : 0, 'request') === Handle::Request;
        $check = self::check($call, $isRequest ? self::inputAt($call) : null, $hasBag ? 2 : 1);
        foreach (['getValidationFactory', ...$hasBag ? ['validate'] : []] as $name) {
            if (Functions::ownMethod($controller->class, $name)) {
                $check->distrust($call->reason("the controller has its own $name()"));
            }
        }

        return self::enforce($check, $hasBag, $call);
    }

    public static function onValidator(Check $check, Call $call): Check|Unknown
    {
        $words = $call->scope->doubt() ? [] : self::texts($call->argument(0));
        match ($check->isEnforced || in_array($call->name, self::HARMLESS, true) ? null : $call->name) {
            null => null,
            'validate', 'validatewithbag' => self::enforce($check, $call->name !== 'validate', $call),
            'validated', 'safe' => self::validated($check, $call),
            'sometimes' => self::sometimes($check, $call),
            'after' => self::hook($check, $call->argument(0)->tree ?? null, $call->scope),
            'setcustommessages' => $check->messages = $words + $check->messages,
            'addcustomattributes' => $check->labels = $words + $check->labels,
            'setattributenames' => $check->labels = $words,
            default => $check->distrust($call->deed('may change the validator')),
        };

        return match (true) {
            $call->name === 'fails', $call->name === 'passes'
                => new Failure($check, $call->deed('reads the request'), isNegated: $call->name === 'passes'),
            preg_match('/^(?:set|add|after$|sometimes$|stoponfirstfailure$)/', $call->name) === 1 => $check,
            default => $call->varying('reads the request'),
        };
    }

    /** Code that runs once the rules have may find fault with the fields that it names, or else with any. */
    public static function hook(Check $check, ?FunctionLike $code, Scope $scope): void
    {
        $named = [];
        foreach ((new NodeFinder())->findInstanceOf($code?->getStmts() ?? [], Expr\MethodCall::class) as $call) {
            $key = $call->args[0]->value ?? null;
            if (Call::nameOf($call) === 'forget') {
                $check->distrust($scope->deed('may take errors away', $call));
            } elseif (in_array(Call::nameOf($call), ['add', 'addfailure'], true)) {
                $named[] = $key instanceof Node\Scalar\String_ ? FieldSet::of([$key->value]) : FieldSet::all();
            }
        }
        $check->hooked = FieldSet::union([$check->hooked, ...$named ?: [FieldSet::all()]]);
    }

    private static function inputAt(Call $call): SentInput
    {
        return new SentInput($call->deed('reads the request'), $call->scope->reading->changed);
    }

    private static function enforce(Check $check, bool $hasBag, Call $call): Varying
    {
        $check->enforce($call->scope->doubt(), $hasBag ? $call->argument(0, 'errorBag') : 'default');

        return $call->varying('reads the request');
    }

    /** @param int $position That of the rules, which the messages and the labels follow. */
    private static function check(Call $call, mixed $data, int $position): Check
    {
        $rules = PartialArray::of($call->argument($position, 'rules'), $call->reason('the action'));
        $check = new Check(
            $data,
            array_map(FieldRules::of(...), $rules->entries),
            self::texts($call->argument($position + 1, 'messages')),
            self::texts($call->argument($position + 2, 'attributes', 'customAttributes')),
            $call->reason('the action'),
        );
        $check->varying = $rules->unsure;
        $check->distrust($call->scope->doubt());
        if (! $data instanceof SentInput) {
            $check->distrust($call->reason('it validates other data than the input as it was sent'));
        }
        if ($rules->rest || $rules->unsure->isAll) {
            $place = $rules->unsure->firstReason() ?? $rules->reason;
            $check->distrust(new Reason('its rules are worked out as the action runs', $place->file, $place->line));
        }

        return $call->scope->reading->checks[] = $check;
    }

    private static function sometimes(Check $check, Call $call): void
    {
        $fields = Arrays::fieldsNamed($call->argument(0));
        $check->hooked = $check->hooked->with($fields);
        if (array_filter(array_column(RuleSpeller::spell(FieldRules::of($call->argument(1))), 'mayRelax'))) {
            $check->varying = $check->varying->with($fields->because($call->deed('may relax its rules')));
        }
    }

    /** @return array<string, string> Those that could be worked out. */
    private static function texts(mixed $words): array
    {
        return is_array($words) ? array_filter(Arr::dot($words), is_string(...)) : [];
    }

    /** In older versions `validated()` throws only for a field that was sent, so an unticked box passes. */
    private static function validated(Check $check, Call $call): void
    {
        $check->enforce($call->scope->doubt(), 'default');
        try {
            $call->scope->reading->app['validator']->make([], ['absent' => 'required'])->validated();
        } catch (ValidationException) {
            return;
        }
        $reason = $call->reason('validated() passes a field that is not sent, in this version of Laravel');
        foreach ($check->paths() as $path) {
            $origins = array_column(RuleSpeller::spell($check->rules[$path]), 'origin');
            if ($names = preg_grep(self::FOR_ABSENT_FIELDS, $origins)) {
                $check->varying = $check->varying->with(FieldSet::rulesOf($path, ...$names)->because($reason));
            }
        }
    }
}
