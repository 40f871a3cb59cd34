#!/usr/bin/env pwsh
# Starts a target of build.cake; `./build.ps1 help` lists them. Needs only the .NET SDK.
$target = if ($args.Count -gt 0) { $args[0] } else { 'help' }
$rest = @($args | Select-Object -Skip 1)
$env:DOTNET_NOLOGO = '1'

function Invoke-Cake([string] $Name, [string[]] $Options = @()) {
    Push-Location $PSScriptRoot
    try {
        $restored = dotnet tool restore
        if ($LASTEXITCODE -ne 0) { $restored; exit 1 }
        dotnet cake "--target=$Name" @Options
        if ($LASTEXITCODE -ne 0) { exit $LASTEXITCODE }
    }
    finally { Pop-Location }
}

# Changes whenever the tool has to be built again.
function Get-Fingerprint {
    $folders = 'src', 'build', 'native', 'artifacts/native' | ForEach-Object { "$PSScriptRoot/$_" } | Where-Object { Test-Path $_ }
    $files = @(Get-ChildItem $folders -Recurse -File) + @(Get-ChildItem "$PSScriptRoot/Directory.*")
    ($files | Where-Object { $_.FullName.Substring($PSScriptRoot.Length) -notmatch '[\\/](bin|obj)[\\/]' } |
        ForEach-Object { "$($_.FullName) $($_.LastWriteTimeUtc.Ticks)" }) -join "`n"
}

filter Write-StandardError { [Console]::Error.WriteLine($_) }

switch ($target) {
    'run' {
        $tool = "$PSScriptRoot/src/Cli/bin/tool"
        $stamp = "$tool/fingerprint"
        if (-not (Test-Path $stamp) -or [IO.File]::ReadAllText($stamp) -ne (Get-Fingerprint)) {
            Invoke-Cake tool | Write-StandardError
            [IO.File]::WriteAllText($stamp, (Get-Fingerprint))
        }
        if ($MyInvocation.ExpectingInput) { $input | dotnet "$tool/NumLinAlg.Cli.dll" @rest }
        else { dotnet "$tool/NumLinAlg.Cli.dll" @rest }
    }
    'bench' {
        Invoke-Cake benchmarks | Write-StandardError
        # A pinned kernel would slow the baseline. The caller's session gets its values back.
        $pinned = @(Get-ChildItem Env: | Where-Object Name -in 'OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE')
        try {
            $pinned | ForEach-Object { Remove-Item "Env:$($_.Name)" }
            dotnet "$PSScriptRoot/benchmarks/bin/Release/net10.0/NumLinAlg.Benchmarks.dll" @rest
        }
        finally { $pinned | ForEach-Object { Set-Item "Env:$($_.Name)" $_.Value } }
    }
    { $_ -in '-h', '--help', '-?' } { Invoke-Cake help }
    default { Invoke-Cake $target $rest }
}
exit $LASTEXITCODE
