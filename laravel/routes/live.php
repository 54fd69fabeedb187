<?php

declare(strict_types=1);

use Illuminate\Support\Facades\Route;
use ValidatedFormKit\Live\LookupController;
use ValidatedFormKit\Routing\Remembered;

Route::post(config('validated-form.live.path') ?? 'validated-form/lookup', LookupController::class)
    ->middleware([Remembered::class, ...(array) (config('validated-form.live.middleware') ?? 'web')])
    ->name(LookupController::ROUTE);
