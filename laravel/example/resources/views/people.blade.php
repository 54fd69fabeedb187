@extends('layout')
@section('title', 'Add people')

@section('content')
@if (request()->has('saved'))
  <p class="saved" role="status">Saved.</p>
@endif
<x-validated-form live submit="fetch">
<form method="POST" action="{{ route('people.store') }}">
  @csrf
  <validated-rows min="1" max="200" paste enter-adds skip-blank values="{{ json_encode(['people' => old('people', [])]) }}">
    <div class="sheet">
      <table>
        <thead>
          <tr><th>Row</th><th>Full name</th><th>Document number</th><td></td></tr>
        </thead>
        <tbody>
          <template>
            <tr>
              <th scope="row">{n}</th>
              <td><input name="people[{i}][name]" aria-label="Full name"></td>
              <td><input name="people[{i}][number]" aria-label="Document number"></td>
              <td><button type="button" class="icon" data-remove-row aria-label="Remove row {n}">×</button></td>
            </tr>
          </template>
        </tbody>
      </table>
    </div>
    <div class="bar">
      <button type="button" data-add-row>Add a person</button>
      <button type="button" data-undo-rows>Undo</button>
      <button>Save</button>
    </div>
  </validated-rows>
</form>
</x-validated-form>

<h2>From a spreadsheet</h2>
<div class="sample">
<label for="sample">Copy these cells, and paste them into the first name</label>
<textarea id="sample" rows="5" readonly>Full name&#9;Document number
Ada Lovelace&#9;201
Alan Turing&#9;202
Grace Hopper&#9;112
Edsger Dijkstra&#9;204</textarea>
</div>

<h2>On record</h2>
<ul>
  @foreach ($users as $user)
    <li><a href="{{ route('people.edit', $user) }}">{{ $user->fullname }}</a> {{ $user->document_num }}</li>
  @endforeach
</ul>
@endsection
