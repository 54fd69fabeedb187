<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Routing\DryRun;
use ValidatedFormKit\Routing\InputHandling;
use ValidatedFormKit\Source\Hooks;
use ValidatedFormKit\Source\Influences;
use ValidatedFormKit\Source\InputChanges;
use ValidatedFormKit\Source\Method;
use ValidatedFormKit\Source\VaryingRules;
use ValidatedFormKit\Source\Writes;

/**
 * The reasons why a rule that `rules()` gave for an empty post may not hold for a real one.
 *
 * @internal
 */
final class Doubts
{
    /** The fields that may have other values by the time that they are validated. */
    public readonly FieldSet $values;

    /** The fields that may have other rules. */
    public readonly FieldSet $rules;

    public function __construct(DryRun $run, public readonly InputHandling $input)
    {
        $method = fn (string $name) => Method::of($run->class, $name);
        $earlier = array_map($method, ['prepareForValidation', 'authorize', 'passesAuthorization']);
        $influences = new Influences(
            $run->readings,
            Writes::propertiesOf($run->class),
            $input->setsConfig || array_filter($earlier, Influences::setsConfig(...)),
        );

        $this->values = FieldSet::union([
            $input->changed,
            ...array_map(InputChanges::by(...), [...$earlier, $method('rules')]),
            InputChanges::returnedBy($method('validationData')),
            InputChanges::returnedBy($method('all')),
        ]);
        $this->rules = Hooks::doubted($run->class)->with(
            $method('rules') ? VaryingRules::in($method('rules'), $influences) : FieldSet::none()
        );
    }
}
