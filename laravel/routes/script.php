<?php

declare(strict_types=1);

use Illuminate\Support\Facades\Route;
use ValidatedFormKit\Script\ScriptController;
use ValidatedFormKit\Script\ScriptFiles;

// It has no middleware, so that no cookie keeps a proxy from caching it.
Route::get(ScriptFiles::PATH . '/{version}/{file}', ScriptController::class)->name(ScriptFiles::ROUTE);
