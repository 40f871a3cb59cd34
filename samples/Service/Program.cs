using NumLinAlg.Service;

if (args is ["load", .. var options]) return await LoadRun.RunAsync(options, Console.Out);
await ServiceHost.Build(args).RunAsync();
return 0;
