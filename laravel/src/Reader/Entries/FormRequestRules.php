<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Entries;

use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Support\Arr;
use ReflectionClass;
use ReflectionMethod;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\ValidatorCalls;
use ValidatedFormKit\Reader\FieldRules;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Parsing\Trees;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Reader\Services;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\PartialArray;
use ValidatedFormKit\Reader\Values\SentInput;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Routing\DryRun;
use ValidatedFormKit\Validation;

/**
 * Reads a form request's methods in the order that Laravel calls them. A dry run of `rules()` supplies what is opaque.
 *
 * @internal
 */
final class FormRequestRules
{
    private const ERROR_BAG = 'Illuminate\Foundation\Http\Attributes\ErrorBag';

    /** With one of these overridden, `rules()` may not be what decides. */
    private const TAKEOVERS = ['validator', 'createDefaultValidator', 'validateResolved', 'validationRules', 'input'];

    private const TAKES_OVER = 'takes the place of the framework\'s own';

    private readonly Instance $request;

    private readonly Reason $origin;

    private ?Check $check = null;

    private function __construct(private readonly Reading $reading, private readonly DryRun $run)
    {
        $type = new ReflectionClass($run->class);
        $this->request = new Instance($run->class);
        $this->origin = new Reason(class_basename($run->class), $type->getFileName() ?: null, $type->getStartLine());
    }

    /**
     * Throws whatever the request's own methods throw.
     *
     * @param Reading $reading Of the route's middleware.
     * @param class-string<FormRequest> $class
     */
    public static function read(Reading $reading, string $class): Validation
    {
        return (new self($reading, new DryRun($reading->app, $reading->destination, $class)))->validation();
    }

    /** @param class-string<FormRequest> $class */
    public static function bagOf(string $class): string
    {
        $reflection = new ReflectionClass($class);
        $attribute = $reflection->getAttributes(self::ERROR_BAG)[0] ?? null;

        return $attribute?->newInstance()->name ?? $reflection->getDefaultProperties()['errorBag'] ?? 'default';
    }

    private function validation(): Validation
    {
        $this->prepare();
        $own = $this->own('getValidatorInstance');
        $given = $own ? $this->call('getValidatorInstance') : $this->makeValidator();
        $check = $this->check ?? $this->makeValidator();
        $doubt = $given === $check ? $this->takeover($check) : Functions::deedOf($own, self::TAKES_OVER);

        return new Validation(
            rules: $check->rules,
            messages: $check->messages,
            labels: $check->labels,
            changed: $check->changed(),
            varying: $doubt ? FieldSet::all()->because($doubt) : $check->varying,
            hooked: $check->hookedPaths(),
            origin: $this->origin,
            bag: self::bagOf($this->run->class),
        );
    }

    private function prepare(): void
    {
        $reading = $this->reading;
        $controller = $reading->destination->controllerClass();
        $controller && SetUp::controller($controller, $reading);
        $reading->doubt = null;
        $reading->fields = FieldSet::of(array_keys($this->run->rules));
        $reading->known = [
            'getvalidatorinstance' => fn () => $this->check ?? $this->makeValidator(),
            'validationdata' => fn () => $this->all(),
            'failedvalidation' => fn () => Handle::Never,
        ];
        $reading->begin(wantsValues: true);
        Services::construct($this->request, $reading);
        $reading->begin(wantsValues: false);
        array_map($this->call(...), ['prepareForValidation', 'passesAuthorization', 'authorize']);
    }

    private function makeValidator(): Check
    {
        $this->reading->begin(wantsValues: true);
        $rules = PartialArray::of($this->call('rules'), $this->origin);
        $this->reading->begin(wantsValues: false);
        $run = $this->run;
        $this->check = $check = new Check(
            $this->data(),
            $this->fill($rules),
            $this->words('messages', $run->messages),
            $this->words('attributes', $run->labels),
            $this->origin,
        );
        // Where the reader and the dry run disagree, neither is trusted.
        $unforeseen = $rules->rest ? [] : array_keys(array_diff_key($run->rules, $rules->entries));
        $spoiled = $rules->rest?->cause() ? FieldSet::all()->because($rules->rest->cause()) : FieldSet::none();
        $check->varying = FieldSet::union([$rules->unsure, $spoiled, FieldSet::of($unforeseen)]);
        $this->call('withValidator', $check);
        if ($after = $this->own('after')) {
            ValidatorCalls::hook($check, Trees::of($after), Functions::scopeOf($after, null, null, $this->reading));
        }

        return $check;
    }

    /** @return array<string|int, mixed> */
    private function fill(PartialArray $read): array
    {
        $rules = $this->run->rules;
        foreach ($read->entries as $path => $entry) {
            if (isset($rules[$path]) || Unknown::causeIn($entry)) {
                $rules[$path] = FieldRules::withDryRun($entry, $rules[$path] ?? []);
            }
        }

        return $rules;
    }

    /**
     * The messages or labels of the dry run, without those that vary: a secret can stand in one as in a rule.
     *
     * @param array<string, mixed> $ran
     * @return array<string, mixed>
     */
    private function words(string $method, array $ran): array
    {
        $this->reading->begin(wantsValues: true);
        $read = PartialArray::of($this->call($method), $this->origin);
        $this->reading->begin(wantsValues: false);
        $isSure = fn (mixed $word, string|int $key) => $word === ($read->entries[$key] ?? null) ||
            ! ($read->unsure->touches("$key") || Unknown::causeIn($read->entries[$key] ?? $read->rest));

        return array_filter($ran, $isSure, ARRAY_FILTER_USE_BOTH);
    }

    /** The input, as the validator is given it. */
    private function data(): SentInput
    {
        $own = $this->own('validationData') ?? $this->own('all');
        $data = $this->own('validationData') ? $this->call('validationData') : $this->all();

        return $data instanceof SentInput
            ? $data
            : new SentInput($this->origin, FieldSet::all()->because(Functions::deedOf($own, 'may change any field')));
    }

    private function all(): mixed
    {
        return $this->own('all') ? $this->call('all') : new SentInput($this->origin, $this->reading->changed);
    }

    /** Why the rules may not hold at all. */
    private function takeover(Check $check): ?Reason
    {
        if ($method = Arr::first(array_filter(array_map($this->own(...), self::TAKEOVERS)))) {
            return Functions::deedOf($method, self::TAKES_OVER);
        }
        $doubt = $check->doubt;
        $check->enforce(null, null);
        // A request that does not throw hands its errors to the controller, which may take the post all the same.
        $failed = $this->own('failedValidation');
        $mayGoOn = $failed && $this->call('failedValidation', $check) !== Handle::Never;

        return $mayGoOn ? Functions::deedOf($failed, 'may not throw') : $doubt;
    }

    private function own(string $name): ?ReflectionMethod
    {
        return Functions::ownMethod($this->run->class, $name);
    }

    private function call(string $name, mixed ...$arguments): mixed
    {
        $method = $this->own($name);
        $arguments = $method && ! $arguments ? Services::argumentsOf($method, $this->reading) : $arguments;

        return $method ? Functions::enter($method, $this->request, $arguments, $this->reading) : null;
    }
}
