# Installs PhishMatch and sets its policy. Run it as an administrator, or from Intune as the system.
# It can be run again, and then replaces the policy.
param([string[]] $Browsers = @('chrome', 'edge', 'firefox'))
$ErrorActionPreference = 'Stop'

$deployment = ConvertFrom-Json @'
DEPLOYMENT_JSON
'@

function Set-Value([string] $Key, [string] $Name, $Value) {
  $path = "HKLM:\$Key"
  # On a key that exists, New-Item -Force would empty it.
  if (-not (Test-Path -LiteralPath $path)) { New-Item -Path $path -Force | Out-Null }
  if ($null -eq $Value) {
    Remove-ItemProperty -LiteralPath $path -Name $Name -ErrorAction SilentlyContinue
  } else {
    $type = if ($Value -is [string]) { 'String' } else { 'DWord' }
    New-ItemProperty -LiteralPath $path -Name $Name -Value $Value -PropertyType $type -Force | Out-Null
  }
}

$policy = $deployment.policy
if ($policy.webhook) {
  $webhook = ConvertFrom-Json $policy.webhook
  if ($webhook.label) {
    $user = [string] (Get-CimInstance Win32_ComputerSystem).UserName
    $webhook.label = $webhook.label.Replace('{machine}', [Environment]::MachineName).Replace('{user}', $user)
    $policy.webhook = ConvertTo-Json $webhook -Compress
  }
}

foreach ($browser in $Browsers) {
  $places = $deployment.browsers.$browser
  if (-not $places) { throw "$browser is not chrome, edge or firefox." }
  foreach ($entry in $policy.PSObject.Properties) { Set-Value $places.policyKey $entry.Name $entry.Value }

  $value = $places.value
  if ($browser -eq 'firefox') {
    # Firefox keeps the settings of all add-ons in one value, so ours joins the others.
    $present = Get-ItemProperty -LiteralPath "HKLM:\$($places.installKey)" -Name $places.name -ErrorAction SilentlyContinue
    if ($present.($places.name)) {
      $settings = ConvertFrom-Json ($present.($places.name) -join "`n")
      foreach ($ours in (ConvertFrom-Json $value).PSObject.Properties) {
        $settings | Add-Member -NotePropertyName $ours.Name -NotePropertyValue $ours.Value -Force
      }
      $value = ConvertTo-Json $settings -Compress -Depth 20
    }
  }
  Set-Value $places.installKey $places.name $value
  Write-Output "PhishMatch is set up for $browser."
}
