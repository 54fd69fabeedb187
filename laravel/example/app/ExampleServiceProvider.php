<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Foundation\Support\Providers\RouteServiceProvider;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\Facades\Schema;

final class ExampleServiceProvider extends RouteServiceProvider
{
    public function boot(): void
    {
        $this->routes(function (): void {
            foreach (glob(base_path('routes/*.php')) as $file) {
                Route::middleware('web')->group($file);
            }
        });

        if (! Schema::hasTable('users')) {
            // SQLite takes `Jane@` for another address than `jane@`, unless the column says otherwise.
            DB::statement('create table users (
                id integer primary key autoincrement,
                fullname varchar not null,
                document_num integer not null unique,
                email varchar collate nocase
            )');
            User::create(['fullname' => 'John', 'document_num' => 111, 'email' => 'john@example.com']);
            User::create(['fullname' => 'Jane', 'document_num' => 112, 'email' => 'jane@example.com']);
        }
    }
}
