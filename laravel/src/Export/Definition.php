<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use Illuminate\Contracts\Foundation\Application;
use ValidatedFormKit\Live\CheckNames;
use ValidatedFormKit\Live\LookupController;
use ValidatedFormKit\Routing\InputHandling;

/**
 * A route's rules, as the attributes of a `<validated-form>`.
 *
 * @internal
 */
final class Definition
{
    /**
     * @param string|null $precognition The form's own address, if that answers Precognition.
     * @return array<string, mixed>
     */
    public static function of(Application $app, RouteRules $route, ?string $precognition): array
    {
        $validation = $route->validation;
        $live = $route->fates->exposure->live;
        $names = $live->isEmpty() || self::whyNotLive($app) ? null : CheckNames::for($app['request']);
        $export = new RuleExport($validation, $route->fates, $route->laravel, $names);
        $words = new WordExport($export, $app['translator']);
        $left = $export->leftToServer();
        $asksRoute = $precognition && ! $export->lookups && $left && $route->laravel->foreseesAll($left);
        $lookupUrl = $export->lookups ? $app['url']->route(LookupController::ROUTE, [], absolute: false) : null;

        return [
            'rules' => $export->rules,
            'messages' => self::lookupMessages($route, $export) + $words->messages($validation->messages),
            'labels' => $words->labels($validation->labels) + $words->defaultLabels($validation->labels),
            'catalog' => $words->catalog(),
            'strict-blanks' => $route->input->turnsBlanksToNull,
            'server-adds' => true,
            'data-trim' => InputHandling::trimsOnlyAscii() ? 'ascii' : null,
            'precognition' => $asksRoute,
            // With no host, so that it is the page's own origin behind any proxy.
            'endpoint' => $lookupUrl ? $app['request']->getBaseUrl() . $lookupUrl : ($asksRoute ? $precognition : null),
        ];
    }

    public static function whyNotLive(Application $app): ?string
    {
        return match (true) {
            ! $app['router']->has(LookupController::ROUTE) => 'the cached routes lack the package\'s: cache them anew',
            CheckNames::for($app['request']) === null => 'the page has no session',
            default => null,
        };
    }

    /** @return array<string, string> */
    private static function lookupMessages(RouteRules $route, RuleExport $export): array
    {
        $messages = [];
        foreach ($export->lookups as ['path' => $path, 'rule' => $rule, 'check' => $check]) {
            $messages["$path.remote.$check"] = $route->laravel->messageFor($path, $rule, $route->validation->messages);
        }

        return array_filter($messages);
    }
}
