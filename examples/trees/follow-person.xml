<root BTCPP_format="4">
  <BehaviorTree ID="FollowPerson">
    <KeepRunningUntilFailure>
      <Sequence>
        <ReactiveFallback name="find someone">
          <SeesPerson/>
          <LookAround/>
        </ReactiveFallback>
        <Say text="I am right behind you."/>
        <Fallback>
          <Follow/>
          <Say text="I have lost you."/>
        </Fallback>
      </Sequence>
    </KeepRunningUntilFailure>
  </BehaviorTree>
</root>
