<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use Illuminate\Contracts\Foundation\Application;
use Illuminate\Foundation\Http\FormRequest;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\Routing\DryRun;
use ValidatedFormKit\Routing\InputHandling;
use ValidatedFormKit\Source\Hooks;
use ValidatedFormKit\Source\HookWords;

/**
 * A form request, as the attributes of a `<validated-form>`.
 *
 * @internal
 */
final class Definition
{
    /**
     * Throws whatever the request's own methods throw.
     *
     * @param class-string<FormRequest> $class
     * @return array<string, mixed>
     */
    public static function of(
        Application $app,
        Destination $destination,
        string $class,
        FieldSet $secret,
        FieldSet $vouchedFor,
    ): array {
        $run = new DryRun($app, $destination, $class);
        $input = new InputHandling($destination);
        $export = new RuleExport(
            $run->rules,
            Hooks::judged($class, array_map(strval(...), array_keys($run->rules))),
            new Doubts($run, $input),
            new InstalledLaravel($app['validator']),
            $secret,
            $vouchedFor,
        );
        $words = new WordExport($export, $app['translator']);
        $asksRoute = $export->needsServer() && $destination->answersPrecognition($class);

        return [
            'rules' => $export->rules,
            'messages' => $words->messages(HookWords::messages($class, $run->messages)),
            'labels' => $words->labels(HookWords::labels($class, $run->labels)),
            'catalog' => $words->catalog(),
            'strict-blanks' => $input->turnsBlanksToNull,
            'precognition' => $asksRoute,
            'endpoint' => $asksRoute ? $destination->request->fullUrl() : null,
        ];
    }
}
