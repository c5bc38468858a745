return await SupplyChainAgents.Coordinator.Deployment.CoordinatorHost.Run();
