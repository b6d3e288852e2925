<p:presentation {{namespaces}} autoCompressPictures="0">
  <p:sldMasterIdLst><p:sldMasterId id="2147483648" r:id="rId1"/></p:sldMasterIdLst>
  <p:notesMasterIdLst><p:notesMasterId r:id="rId2"/></p:notesMasterIdLst>
  <p:sldIdLst>{{slides}}</p:sldIdLst>
  <p:sldSz cx="{{width}}" cy="{{height}}"/>
  <p:notesSz cx="6858000" cy="9144000"/>
</p:presentation>
