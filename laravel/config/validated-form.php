<?php

declare(strict_types=1);

return [
    // For the middleware ValidateForms. A route is given by its name or its path, and `*` stands for any text.
    'middleware' => [
        // The pages that it leaves alone, such as 'admin/*'.
        'except' => [],

        // The routes whose `unique` and `exists` are answered as a form is filled in, such as 'people.store'.
        // Whoever can open such a form can learn what is in your database.
        'live' => [],

        // By route, the fields whose rules stay out of the page, such as 'register' => ['invite'].
        'server' => [],
    ],

    'live' => [
        // Where a form with `live` asks about its database rules.
        'path' => 'validated-form/lookup',

        // It must start the session, and set the database up as your forms' own routes do.
        'middleware' => ['web'],

        // For each signed-in user, or each address. A paste of 1,000 rows is 1,000 checks for each rule.
        'checks_per_minute' => 5000,

        // How long a page that has been drawn can ask. After that, its database rules wait for the post.
        'lifetime_minutes' => 120,
    ],
];
