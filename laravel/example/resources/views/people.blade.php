@extends('layout')
@section('title', 'Add people')

@section('content')
<x-validated-form live submit="fetch">
<form method="POST" action="{{ route('people.store') }}">
  @csrf
  <validated-rows min="1" max="200" paste enter-adds skip-blank values="{{ json_encode(['people' => old('people', [])]) }}">
    <template>
      <div class="row">
        <b class="number">{n}</b>
        <div><label>Full name <input name="people[{i}][name]"></label></div>
        <div><label>Document number <input name="people[{i}][number]"></label></div>
        <button type="button" data-remove-row>Remove</button>
      </div>
    </template>
    <button type="button" data-add-row>Add a person</button>
    <button type="button" data-undo-rows>Undo</button>
  </validated-rows>
  <button>Save</button>
</form>
</x-validated-form>

<h2>From a spreadsheet</h2>
<label for="sample">Copy these cells, and paste them into the first name</label>
<textarea id="sample" class="sample" rows="5" readonly>Full name&#9;Document number
Ada Lovelace&#9;201
Alan Turing&#9;202
Grace Hopper&#9;112
Edsger Dijkstra&#9;204</textarea>

<h2>On record</h2>
<ul>
  @foreach ($users as $user)
    <li><a href="{{ route('people.edit', $user) }}">{{ $user->fullname }}</a> {{ $user->document_num }}</li>
  @endforeach
</ul>
@endsection
