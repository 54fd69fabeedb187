<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Contracts\View\View;
use Illuminate\Http\RedirectResponse;

final class PeopleController
{
    public function create(): View
    {
        return view('people', ['stored' => [], 'users' => User::all()]);
    }

    public function store(StorePeopleRequest $request): RedirectResponse
    {
        foreach ($request->validated()['people'] as $person) {
            User::firstOrCreate(['document_num' => $person['number']], ['fullname' => $person['name']]);
        }

        return redirect()->route('people.create');
    }

    public function edit(User $user): View
    {
        return view('person', ['user' => $user]);
    }

    public function update(UpdatePersonRequest $request, User $user): RedirectResponse
    {
        $user->update($request->validated());

        return redirect()->route('people.create');
    }
}
