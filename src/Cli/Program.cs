using NumLinAlg;

return await Tool.RunAsync(args, Terminal.Standard());
