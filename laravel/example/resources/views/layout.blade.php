<!doctype html>
<html lang="en">
    <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>@yield('title')</title>
        <link rel="icon" href="data:,">
        <link rel="stylesheet" href="{{ asset('demo.css') }}">
        <script src="{{ asset('validated-form.min.js') }}"></script>
    </head>
    <body>
        <main>
            <h1>@yield('title')</h1>
            @yield('content')
        </main>
    </body>
</html>
