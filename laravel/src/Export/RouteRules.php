<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use Illuminate\Contracts\Foundation\Application;
use Illuminate\Foundation\Http\FormRequest;
use ValidatedFormKit\Reader\Entries\ActionRules;
use ValidatedFormKit\Reader\Entries\FormRequestRules;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\Routing\InputHandling;
use ValidatedFormKit\Unreadable;
use ValidatedFormKit\Validation;

/**
 * A route's rules, from its form request or else from its action, and what comes of each.
 *
 * @internal
 */
final class RouteRules
{
    private function __construct(
        public readonly Validation $validation,
        public readonly InputHandling $input,
        public readonly InstalledLaravel $laravel,
        public readonly RuleFates $fates,
    ) {
    }

    /**
     * Null if the route is not seen to validate. Throws whatever a form request's own methods throw.
     *
     * @param class-string<FormRequest>|null $formRequest
     * @throws Unreadable
     */
    public static function read(
        Application $app,
        Destination $destination,
        ?string $formRequest,
        Exposure $exposure,
    ): ?self {
        $reading = new Reading($app, $destination, hidesConfig: ! $exposure->isReviewed());
        $input = new InputHandling($reading);
        $validation = match (true) {
            $formRequest !== null => FormRequestRules::read($reading, $formRequest),
            $destination->route !== null => ActionRules::read($reading),
            default => null,
        };
        if ($validation === null) {
            return null;
        }
        $laravel = new InstalledLaravel($app['validator']);
        $fates = new RuleFates($validation, $input, $laravel, $exposure);

        return new self($validation, $input, $laravel, $fates);
    }

    /** @return list<string> A line for each field that has lost rules. It names no rule's parameters. */
    public function losses(): array
    {
        $lines = [];
        foreach ($this->fates->byField as $path => $fates) {
            $lost = array_filter($fates, fn (Fate $fate) => $fate->isLost);
            if ($lost) {
                $names = implode(', ', array_unique(array_column($lost, 'name')));
                $lines[] = "$path ($names): " . reset($lost)->waits;
            }
        }
        if (! $lines && $this->validation->varying->isAll) {
            $lines[] = 'every field: ' . $this->validation->varying->reasonFor('*');
        }

        return $lines;
    }
}
