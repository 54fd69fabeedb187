<?php

declare(strict_types=1);

use Example\PeopleController;
use Illuminate\Foundation\Http\Middleware\HandlePrecognitiveRequests;
use Illuminate\Support\Facades\Route;

// Laravel has Precognition from 9.33. Without it, database rules are answered by the post.
$precognition = array_filter([HandlePrecognitiveRequests::class], class_exists(...));

Route::get('/', [PeopleController::class, 'create'])->name('people.create');
Route::post('/people', [PeopleController::class, 'store'])->name('people.store')->middleware($precognition);
Route::get('/people/{user}', [PeopleController::class, 'edit'])->name('people.edit');
Route::put('/people/{user}', [PeopleController::class, 'update'])->name('people.update')->middleware($precognition);
